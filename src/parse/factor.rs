//! A tree's score is the sum of the scores of its **factors**: small pieces, such as one arc.

/// The side of a head on which a dependent stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Left,
    Right,
}

impl Direction {
    #[inline]
    pub fn of(head: usize, dependent: usize) -> Self {
        if dependent < head { Self::Left } else { Self::Right }
    }
}

/// A piece of a tree that has features. Words are counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Factor {
    Root {
        word: usize,
    },
    Arc {
        head: usize,
        dependent: usize,
    },
    /// Two neighbouring dependents on one side of a head. For the dependent that is nearest to the
    /// head, `inner` is the head itself.
    Siblings {
        head: usize,
        inner: usize,
        outer: usize,
    },
    /// The head's farthest dependent on one side.
    Outermost {
        head: usize,
        dependent: usize,
    },
    /// The last word of the head's subtree on one side, which may be the head itself.
    Edge {
        head: usize,
        edge: usize,
        side: Direction,
    },
}

impl Factor {
    /// The factors of a projective tree.
    pub fn of_tree(governors: &[Option<usize>]) -> Vec<Self> {
        let dependents = |head: usize, side: Direction| -> Vec<usize> {
            let depends = |word: &usize| governors[*word] == Some(head);
            match side {
                Direction::Left => (0..head).rev().filter(depends).collect(),
                Direction::Right => (head + 1..governors.len()).filter(depends).collect(),
            }
        };
        let mut factors = Vec::new();
        for (head, governor) in governors.iter().enumerate() {
            factors.extend(governor.is_none().then_some(Self::Root { word: head }));
            for side in [Direction::Left, Direction::Right] {
                let mut inner = head;
                for outer in dependents(head, side) {
                    factors.push(Self::Arc { head, dependent: outer });
                    factors.push(Self::Siblings { head, inner, outer });
                    inner = outer;
                }
                factors
                    .extend((inner != head).then_some(Self::Outermost { head, dependent: inner }));
                let mut edge = inner;
                while let Some(farther) = dependents(edge, side).pop() {
                    edge = farther;
                }
                factors.push(Self::Edge { head, edge, side });
            }
        }
        factors
    }

    /// Visits every factor that a tree over so many words can have.
    pub fn for_each(words: usize, mut visit: impl FnMut(Self)) {
        for head in 0..words {
            visit(Self::Root { word: head });
            visit(Self::Edge { head, edge: head, side: Direction::Left });
            visit(Self::Edge { head, edge: head, side: Direction::Right });
            for other in (0..words).filter(|&other| other != head) {
                visit(Self::Arc { head, dependent: other });
                visit(Self::Outermost { head, dependent: other });
                visit(Self::Edge { head, edge: other, side: Direction::of(head, other) });
                for inner in (head.min(other)..=head.max(other)).filter(|&inner| inner != other) {
                    visit(Self::Siblings { head, inner, outer: other });
                }
            }
        }
    }
}

/// A number for each factor of one sentence: its score, or its probability.
#[derive(Clone, Debug)]
pub struct FactorTable {
    words: usize,
    values: Vec<f32>,
}

impl FactorTable {
    /// The planes of the table that come before the siblings' planes.
    const PLANES: usize = 5;

    pub fn zeros(words: usize) -> Self {
        Self { words, values: vec![0.0; (Self::PLANES + words) * words * words] }
    }

    pub fn from_fn(words: usize, mut value: impl FnMut(Factor) -> f32) -> Self {
        let mut table = Self::zeros(words);
        Factor::for_each(words, |factor| table[factor] = value(factor));
        table
    }

    pub fn words(&self) -> usize {
        self.words
    }

    #[inline]
    fn place(&self, factor: Factor) -> usize {
        let (plane, row, column) = match factor {
            Factor::Root { word } => (0, 0, word),
            Factor::Arc { head, dependent } => (1, head, dependent),
            Factor::Outermost { head, dependent } => (2, head, dependent),
            Factor::Edge { head, edge, side } => (3 + side as usize, head, edge),
            Factor::Siblings { head, inner, outer } => (Self::PLANES + head, outer, inner),
        };
        (plane * self.words + row) * self.words + column
    }
}

impl std::ops::Index<Factor> for FactorTable {
    type Output = f32;

    #[inline]
    fn index(&self, factor: Factor) -> &f32 {
        &self.values[self.place(factor)]
    }
}

impl std::ops::IndexMut<Factor> for FactorTable {
    #[inline]
    fn index_mut(&mut self, factor: Factor) -> &mut f32 {
        let place = self.place(factor);
        &mut self.values[place]
    }
}
