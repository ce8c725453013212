//! The public pages in Chromium.

use std::path::Path;

use super::{axe, python};
use crate::desk::Desk;
use crate::served::Served;

const VISIT: &str = include_str!("python/visit.py");
const SEARCHES: &str = include_str!("python/searches.py");

#[test]
#[ignore = "needs Chromium, Playwright and axe-core"]
fn a_teacher_browses_searches_filters_and_opens_a_record_wherever_the_site_is() {
    let desk = Desk::with_samples();
    desk.script(
        "config colour #ffcc00\nset id:13 picture=https://other.example/coin.png\n\
         publish web/learn",
    )
    .succeeded();
    let served = Served::new(&desk);

    let seen = python(VISIT, &[&axe(), Path::new(&served.url), &desk.path("web")]);

    let visit = [
        "Learning resources",
        "Key Stage 2",
        // Three are about the Romans, and "Fractions at work" speaks of kitchens.
        "4 resources",
        "2 resources",
        "Reading Roman coins",
        "LearningResource",
    ];
    // The pages are served by lomcat, then by a plain web server, and then read from the disk.
    assert_eq!(seen.lines().collect::<Vec<_>>(), visit.repeat(3));
}

#[test]
#[ignore = "needs Chromium and Playwright"]
fn search_in_the_browser_forgives() {
    let desk = Desk::new();
    let mut sheet = "title,description,age,author\n\
                     Volcanoes,Lava and ash,11-14,\n\
                     Lava lamps,Model a volcano,7-11,\n\
                     Animal behavior,Watching cities of ants,,Zoë Müller\n\
                     The colours of the environment,Paint <b>lava</b>,,\n\
                     C++ for all,火山の話,,\n"
        .to_owned();
    for number in 6..=50 {
        sheet += &format!("No. {number},Filler,,\n");
    }
    desk.import(sheet).succeeded();
    desk.run(&["publish", "site"]).succeeded();

    let searches = [
        ("q=volcano", "1 2"),
        ("q=volcanos", "1 2"),
        ("q=city", "3"),
        ("q=behaviours", "3"),
        ("q=color", "4"),
        ("q=enviroment", "4"),
        ("q=vlocano", "1 2"),
        ("q=zoe+MULLER", "3"),
        ("q=what+is+ash+and+lava", "1 2 4"),
        ("q=volcano+for+9-year-olds", "2 1"),
        ("q=age+12", "1"),
        ("q=c%2B%2B", "5"),
        ("q=火山", "5"),
        ("q=zebra", ""),
        ("q=%3Cimg+src%3Dx%3E", ""),
        ("q=lava&age=7-11", "2"),
        ("q=&person=zoe-muller", "3"),
        ("q=&age=nonsense", ""),
        ("q=filler&page=99", "46 47 48 49 50"),
    ];
    let page = desk.path("site/search/index.html");
    let mut arguments = vec![page.as_path()];
    arguments.extend(searches.map(|(query, _)| Path::new(query)));

    let found = python(SEARCHES, &arguments);

    let queries = searches.map(|(query, _)| query);
    let found: Vec<_> = queries.into_iter().zip(found.lines()).collect();
    assert_eq!(found, searches);
}
