use pleach::order::{OracleSummary, OrderComparison, OrderMethod, crossed_links};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;

use crate::{all_orders, is_contiguous, random_sentence, sentence};

fn count_crossings(order: &[usize], links: &[(usize, usize)]) -> usize {
    let place = |word| order.iter().position(|&other| other == word);
    let over =
        |a: &(usize, usize)| links.iter().filter(|b| place(a.0) < place(b.0) && a.1 > b.1).count();
    links.iter().map(over).sum()
}

#[test]
fn both_oracles_equal_brute_force() {
    let (mut random, mut constrained) = (Pcg32::seed_from_u64(1), 0);
    for case in 0..200 {
        let length = 1 + case % 6;
        let sentence = random_sentence(&mut random, length);
        let cells = (0..length).flat_map(|source| (0..7).map(move |target| (source, target)));
        let links: Vec<_> = cells.filter(|_| random.random_bool(0.22)).collect();
        let (comparison, tree) =
            (OrderComparison::new(&sentence, &links, &[]), sentence.tree().unwrap().lifted());
        let fewest = |is_allowed: &dyn Fn(&[usize]) -> bool| {
            let orders = all_orders(length).into_iter().filter(|order| is_allowed(order));
            orders.map(|order| count_crossings(&order, &links)).min().unwrap()
        };
        let [contiguous, free] =
            [OrderMethod::Contiguous, OrderMethod::Free].map(|m| comparison.get(m).unwrap());
        assert!(comparison.exact && is_contiguous(&tree, &contiguous.order));
        assert_eq!(contiguous.crossings, fewest(&|order| is_contiguous(&tree, order)), "{case}");
        assert_eq!(free.crossings, fewest(&|_| true), "{case}");
        for scored in &comparison.orders {
            assert_eq!(scored.crossings, count_crossings(&scored.order, &links));
        }
        constrained += usize::from(contiguous.crossings > free.crossings);
    }
    assert!(constrained > 10, "{constrained}");
}

#[test]
fn a_split_subtree_is_what_the_constraint_costs() {
    // The verb's translation comes between those of the noun and its adjective.
    let sentence = sentence("A/2/amod N/3/obj V/0/root");
    let links = [(0, 2), (1, 0), (2, 1)];
    let comparison = OrderComparison::new(&sentence, &links, &[]);
    let figures = comparison.orders.iter().map(|one| (&one.order[..], one.crossings));
    assert!(figures.eq([(&[0, 1, 2][..], 2), (&[1, 0, 2][..], 1), (&[1, 2, 0][..], 0)]));
    assert_eq!(crossed_links(&[1, 0, 2], &links), [true, false, true]);

    let mut summary = OracleSummary::default();
    summary.add(&comparison);
    summary.add(&OrderComparison::new(&sentence, &[(0, 0), (1, 1), (2, 2)], &[]));
    let rows: Vec<String> = summary.rows().iter().map(|row| row[1..].join(" ")).collect();
    assert_eq!(rows, ["1.00 0.333 50.0%", "0.50 0.667 50.0%", "0.00 1.000 100.0%"]);
    assert!(summary.verdict().contains("in 1 of 2 sentences, and leave 1 of the 2 crossings"));
}

#[test]
fn a_head_with_249_dependents_is_reversed_exactly() {
    let words: Vec<_> = (0..250).map(|word| if word == 0 { "h/0/root" } else { "d/1/a" }).collect();
    let links: Vec<_> = (0..250).map(|word| (word, 249 - word)).collect();
    let comparison = OrderComparison::new(&sentence(&words.join(" ")), &links, &[]);
    let taus: Vec<f64> = comparison.orders.iter().map(|scored| scored.tau).collect();
    assert_eq!((taus, comparison.exact), (vec![-1.0, 1.0, 1.0], true));
}
