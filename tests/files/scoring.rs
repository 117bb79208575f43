//! Translations and references that are written so that a score would mislead.

use crate::{Folder, assert_says};

fn eval(flags: &str, reference: &str, output: &str) -> crate::common::Run {
    let folder = Folder::with(&[("reference", reference), ("output", output)]);
    folder.run(&format!("eval {flags}--reference reference output"))
}

#[test]
fn escapes_in_one_file_alone_are_undone() {
    let (escaped, plain) =
        ("we &apos;ll read &quot; a &amp; b &quot;\n", "we 'll read \" a & b \"\n");
    for (reference, output) in [(escaped, plain), (plain, escaped), (escaped, escaped)] {
        let run = eval("", reference, output);
        assert_says(run.stdout, &["BLEU = 100.00", "chrF = 100.00"]);
        assert_eq!(run.stderr.contains("are undone"), reference != output);
    }
}

#[test]
fn composing_accents_is_owned_up_to() {
    let run = eval("", "one\nwir mu\u{308}ssen nun gehen\n", "one\nwir müssen nun gehen\n");
    assert_says(run.stdout, &["BLEU = 100.00"]);
    assert_says(run.stderr, &["warning: reference:2: ", "NFC", "sacreBLEU"]);
}

#[test]
fn text_without_spaces_names_its_tokenisers() {
    let (chinese, thai) = ("我们明天早上去图书馆看书。\n", "ฉันชอบอ่านหนังสือมาก\n");
    for (text, flags) in [(chinese, ""), (chinese, "--tokenize 13a "), (thai, "--tokenize zh ")] {
        assert_says(eval(flags, text, text).stderr, &["--tokenize zh", "--tokenize char"]);
    }
    let segmented = "我们 明天 早上 去 图书馆 看 书 。\n";
    for (text, flags) in [(chinese, "--tokenize zh "), (thai, "--tokenize char "), (segmented, "")]
    {
        let run = eval(flags, text, text);
        assert_eq!((&run.stdout[..13], run.stderr.as_str()), ("BLEU = 100.00", ""));
    }
}

/// The scores are sacreBLEU's, with `-tok zh` and `-tok char`.
#[test]
fn the_tokenisers_for_chinese_give_sacrebleu_s_scores() {
    let reference = "他在2024年说：“GPU很贵, 要3.5万元…”\n会议于5-7日在Oslo举行 (暂定).\n";
    let output = "他2024年说：“GPU太贵,要3.5万元…”\n会议5-7日在Oslo市举行(暂定)。\n";
    for (tokenizer, bleu) in [("zh", "67.87"), ("char", "76.48")] {
        let run = eval(&format!("--cased --tokenize {tokenizer} "), reference, output);
        assert_says(run.stdout, &[&format!("BLEU = {bleu} ")]);
    }
}
