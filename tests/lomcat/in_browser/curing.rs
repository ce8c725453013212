use crate::browser::Browser;
use crate::desk::Desk;

fn under_jorum(sheet: &str) -> Desk {
    let desk = Desk::new();
    desk.import(sheet).succeeded();
    desk.run(&["profile", "use", "jorum"]).succeeded();
    desk
}

#[test]
fn the_first_page_agrees_with_validate_and_each_problem_leads_to_its_records_and_its_cure() {
    let desk = Desk::with_samples();
    let browser = Browser::at(&desk);

    let start = browser.post("/profile", &[("profile", "jorum")]);

    let conforming = 30 - desk.ids("fails:jorum").len();
    let start = start.says(&format!("{conforming} of 30 records conform to JORUM"));
    let counts = start.texts(".chores .count");
    assert!(counts.len() > 10);
    for (count, address) in counts.iter().zip(start.addresses(".chores .count")) {
        browser.get(&address).says(&format!("With {count}:"));
    }
    for address in start.addresses(".chores .button").iter().take(8) {
        assert_eq!(browser.get(address).status, 200, "{address}");
    }
}

#[test]
fn only_approved_mappings_are_applied() {
    let desk = under_jorum("title,audience\nA,zorb\nB,quux\n");
    let browser = Browser::at(&desk);
    let form = browser.get("/map").form("form[action='/map']");
    assert_eq!(form.get("from"), ["quux", "zorb"]);
    let form = form.set_nth("to", 0, "teacher").with("approve", "1");

    let refused = browser.submit(&form.set_nth("to", 1, "nobody"));
    let mended = refused
        .form("form[action='/map']")
        .set_nth("to", 1, "learner");
    browser.agree(&browser.submit(&mended));

    assert_eq!(refused.status, 422);
    assert_eq!(desk.column("audience"), ["learner", "quux"]);
}

#[test]
fn conform_asks_for_what_records_share_and_fills_only_gaps() {
    let desk = under_jorum("title,publisher,date\nA,Kelderby Museum,1999\nB,,\n");
    let browser = Browser::at(&desk);
    let form = browser.get("/conform").form("form[action='/conform']");

    let answered = form
        .set("setting:name", "Northmoor College")
        .set("value:publisher", "Northmoor")
        .set("value:date", "2020");
    browser
        .agree(&browser.submit(&answered))
        .says("publisher=Northmoor");

    assert_eq!(desk.column("publisher"), ["Kelderby Museum", "Northmoor"]);
    assert_eq!(desk.column("date"), ["1999", "2020"]);
}

#[test]
fn the_queue_takes_a_chosen_or_typed_class_and_moves_on() {
    let desk = under_jorum("title\nAstronomy for all\nRocks\nSkipped\n");
    let browser = Browser::at(&desk);
    let form = browser
        .get("/suggest?scheme=jacs")
        .form("form[method=post][action='/suggest']");
    let form = form.set("class-1", "Astronomy [jacs/F500]");

    let refused = browser
        .submit(&form.set("other-2", "Zorbology"))
        .says("not the name of just one class");
    let mended = refused
        .form("form[method=post][action='/suggest']")
        .set("other-2", "F600");
    browser.submit(&mended).says("No record is waiting");

    assert_eq!(desk.ids("under:jacs/F500"), [1]);
    assert_eq!(desk.ids("under:jacs/F600"), [2]);
    assert!(desk.ids("weak:unconfirmed").is_empty());
}

#[test]
fn subjects_that_are_given_all_at_once_are_marked() {
    let desk = under_jorum("title\nAstronomy for all\n");
    let browser = Browser::at(&desk);

    browser.agree(&browser.post("/suggest/all", &[("scheme", "jacs"), ("above", "0")]));

    assert_eq!(desk.ids("weak:unconfirmed"), [1]);
}

#[test]
fn duplicates_stand_side_by_side_and_merge_into_the_one_that_is_kept() {
    let desk = Desk::new();
    desk.script("new title=Lava location=https://example.org/1 age=7-9\nnew title=Magma location=https://example.org/1")
        .succeeded();
    let browser = Browser::at(&desk);

    let page = browser.get("/duplicates");
    browser.agree(&browser.submit(&page.form("form.panel").with("into", "2")));

    assert_eq!(page.texts(".doubtful td")[..2], ["Lava", "Magma"]);
    assert_eq!(
        desk.rows(&["find", "--columns", "id,title,age"]),
        ["2,Magma,7-9"]
    );
}

#[test]
fn an_undoing_says_what_later_work_keeps_it_from() {
    let desk = under_jorum("title\nA\nB\n");
    desk.script("set --all age=7-9\nset id:2 age=5-7")
        .succeeded();
    let browser = Browser::at(&desk);

    let preview = browser
        .post("/undo", &[("change", "3")])
        .says("Left as it is: record 2");
    browser.agree(&preview).says("undo 3 --partly");

    assert_eq!(desk.column("age"), ["", "5-7"]);
}
