//! Writes the TypeScript types of requests and replies, and holds the committed file to them.

use oriel_engine::{FileContents, OpenOptions, Reply, Request};
use std::collections::BTreeMap;
use ts_rs::{Config, TS, TypeVisitor};

const PATH: &str = concat!(
    env!("CARGO_MANIFEST_DIR"),
    "/../../www/src/generated/engine.ts"
);
const HOW_TO_WRITE: &str = "ORIEL_BLESS=1 cargo test -p oriel-engine typescript";

/// The declaration of each named type that can be reached from those that are visited.
struct Declarations {
    config: Config,
    by_name: BTreeMap<String, String>,
}

impl TypeVisitor for Declarations {
    fn visit<T: TS + 'static + ?Sized>(&mut self) {
        let is_named = T::output_path().is_some();
        if is_named && !self.by_name.contains_key(&T::ident(&self.config)) {
            let declaration = format!(
                "{}export {}",
                T::docs().unwrap_or_default(),
                T::decl(&self.config)
            );
            self.by_name.insert(T::ident(&self.config), declaration);
            T::visit_dependencies(self);
        }
    }
}

#[test]
fn the_typescript_types_are_those_of_rust() {
    let mut declarations = Declarations {
        config: Config::new().with_large_int("number"),
        by_name: BTreeMap::new(),
    };
    declarations.visit::<Request>();
    declarations.visit::<Reply>();
    declarations.visit::<OpenOptions>();
    declarations.visit::<FileContents>();
    declarations.visit::<oriel_inspect::TreeLabel>();
    let mut text = format!("// Generated from Rust. Do not edit it, but run:\n// {HOW_TO_WRITE}\n");
    for declaration in declarations.by_name.values() {
        text.push('\n');
        for line in declaration.lines() {
            text += line.trim_end();
            text.push('\n');
        }
    }
    if std::env::var_os("ORIEL_BLESS").is_some() {
        std::fs::write(PATH, &text).unwrap();
    }
    let committed = std::fs::read_to_string(PATH).unwrap().replace("\r\n", "\n");
    assert!(committed == text, "{PATH} is stale. Run: {HOW_TO_WRITE}");
}
