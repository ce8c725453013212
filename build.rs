//! The samples are compiled in as a folder, whose changes Cargo would not otherwise notice.

fn main() {
    println!("cargo::rerun-if-changed=samples");
}
