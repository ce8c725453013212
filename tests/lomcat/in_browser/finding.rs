use crate::browser::Browser;
use crate::desk::Desk;

const TITLES: &str = ".records tbody th";

fn three() -> Desk {
    let desk = Desk::new();
    desk.import(
        "title,keyword,type,extra[Room]\nLava,rock,exercise,Blue\nTides,sea | Rocks,exercise,Red\nBees,rock,diagram,Red\n",
    )
    .succeeded();
    desk
}

#[test]
fn each_filter_leaves_as_many_records_as_it_says() {
    let desk = Desk::with_samples();
    desk.run(&["profile", "use", "jorum"]).succeeded();
    let browser = Browser::at(&desk);
    let list = browser.get("/records");

    let filters = list.texts(".filters li a");
    assert!(filters.len() > 25);
    for (filter, address) in filters.iter().zip(list.addresses(".filters li a")) {
        let count: usize = filter.rsplit(' ').next().unwrap().parse().unwrap();
        assert_eq!(browser.get(&address).texts(TITLES).len(), count, "{filter}");
    }
}

#[test]
fn the_filters_follow_each_change_as_if_they_were_counted_afresh() {
    let desk = three();
    let browser = Browser::at(&desk);
    let filters = || browser.get("/records").texts(".filters li a");
    let has = |filter: &str| filters().iter().any(|own| own.eq_ignore_ascii_case(filter));
    assert!(has("exercise 2") && has("diagram 1"));

    desk.script("set id:1 type=diagram publisher=Northmoor license=\"CC BY 4.0\" --yes")
        .succeeded();
    assert!(has("exercise 1") && has("diagram 2") && has("Northmoor 1"));

    desk.script("delete id:2 --yes\nnew title=Ice type=diagram publisher=Northmoor")
        .succeeded();
    assert!(!has("exercise 1") && has("diagram 3") && has("Northmoor 2"));

    desk.script("undo --yes\nundo --yes").succeeded();
    assert!(has("exercise 1") && has("diagram 2") && has("Northmoor 1"));
    assert_eq!(
        filters(),
        Browser::at(&desk).get("/records").texts(".filters li a")
    );
}

#[test]
fn a_class_opens_to_show_those_below_it() {
    let desk = Desk::new();
    desk.script("new title=A subject=jacs/F600\nnew title=B subject=jacs/F300\nnew title=C subject=jacs/K100").succeeded();
    let browser = Browser::at(&desk);

    let top = browser.get("/records");
    let opened = browser.get(&top.link("Physical Sciences 2"));

    assert!(top.texts(".depth-2").is_empty());
    assert_eq!(opened.texts(".depth-2"), ["Physics 1", "Geology 1"]);
}

#[test]
fn the_table_is_searched_sorted_and_given_columns() {
    let desk = three();
    let browser = Browser::at(&desk);

    assert_eq!(browser.get("/records?q=tide").texts(TITLES), ["Tides"]);
    let sorted = browser.get(&browser.get("/records").link("Title"));
    assert_eq!(sorted.texts(TITLES), ["Bees", "Lava", "Tides"]);
    let reversed = browser.get(&sorted.link("Title"));
    assert_eq!(reversed.texts(TITLES), ["Tides", "Lava", "Bees"]);

    let wider = browser.get("/records?add=extra[Room]");
    assert_eq!(
        wider.texts(".records tbody td:nth-child(6)"),
        ["Blue", "Red", "Red"]
    );
}

#[test]
fn a_change_to_many_is_previewed_made_and_undone_and_its_command_does_the_same() {
    let desk = three();
    let browser = Browser::at(&desk);
    let form = browser.get("/change?where=type:exercise").form("#change");

    let preview = browser.submit(&form.set("way", "add").set("value", "it's new"));
    assert!(desk.ids("new").is_empty());
    let done = browser.agree(&preview.says("This would change 2 records."));
    assert_eq!(desk.ids("new"), [1, 2]);

    let command = done.texts(".notice code").concat();
    browser.agree(&browser.post("/undo", &[("change", "2")]));
    assert!(desk.ids("new").is_empty());
    desk.script(&command).succeeded();
    assert_eq!(desk.ids("new"), [1, 2]);
}

#[test]
fn ticks_choose_among_the_hits() {
    let desk = three();
    let browser = Browser::at(&desk);

    let preview = browser.post("/delete", &[("q", "rock"), ("id", "1"), ("id", "3")]);
    browser.agree(&preview).says("delete id:1,3");

    assert_eq!(desk.column("title"), ["Tides"]);
}

#[test]
fn a_search_with_no_hits_changes_no_record() {
    let desk = three();
    let browser = Browser::at(&desk);

    browser
        .post("/delete", &[("q", "zebra")])
        .says("No record is selected.");
}

#[test]
fn a_preview_that_has_gone_stale_is_shown_again_and_not_made() {
    let desk = three();
    let browser = Browser::at(&desk);
    let preview = browser.post("/delete", &[("id", "1")]);
    desk.run(&["set", "id:1", "title=Magma"]).succeeded();

    let renewed = browser
        .agree(&preview)
        .says("The records have changed since the preview");

    assert_eq!(desk.ids("magma"), [1]);
    browser.agree(&renewed.says("Magma"));
    assert!(desk.ids("magma").is_empty());
}

#[test]
fn a_value_is_renamed_from_its_facet_and_variants_are_united() {
    let desk = three();
    let browser = Browser::at(&desk);

    let unite = browser
        .get("/values")
        .form(".chores form")
        .with("new", "rock");
    browser.agree(&browser.submit(&unite));
    let rename = browser
        .get("/values")
        .form("tbody form")
        .set("new", "stone");
    browser.agree(&browser.submit(&rename));

    assert_eq!(desk.column("keyword"), ["stone", "sea | stone", "stone"]);
}

#[test]
fn a_change_that_cannot_be_made_comes_back_as_it_was_typed() {
    let desk = three();
    let browser = Browser::at(&desk);
    let form = browser.get("/change?field=subject").form("#change");

    let refused = browser.submit(&form.set("value", "jacs/none"));

    assert_eq!(refused.status, 422);
    assert_eq!(refused.form("#change").get("value"), ["jacs/none"]);
}

#[test]
fn a_change_in_the_shell_shows_at_once() {
    let desk = three();
    desk.run(&["profile", "use", "lrmi"]).succeeded();
    let browser = Browser::at(&desk);
    let state = browser.get("/state").html();
    browser.get("/").says("of 3 records");
    browser.get("/records").says("Lava");

    desk.script("set id:1 title=Magma\ndelete id:2").succeeded();

    assert_ne!(browser.get("/state").html(), state);
    assert_eq!(browser.get("/records").texts(TITLES), ["Magma", "Bees"]);
    browser.get("/").says("of 2 records");
}
