//! Runs a test under caps on memory and processor time.

const MEMORY_KB: u32 = 1_000_000;
const PROCESSOR_SECONDS: u32 = 60;

/// Runs the calling test again in a capped process, where `body` is called.
pub fn capped(body: impl FnOnce()) {
    if std::env::var_os("ORIEL_CAPPED").is_some() || !cfg!(target_os = "linux") {
        return body();
    }
    let output = std::process::Command::new("sh")
        .args(["-c", &format!(r#"ulimit -v {MEMORY_KB} && ulimit -t {PROCESSOR_SECONDS} && exec "$0" --exact "$1""#)])
        .args([std::env::current_exe().unwrap().as_os_str(), std::thread::current().name().unwrap().as_ref()])
        .env("ORIEL_CAPPED", "1")
        .output()
        .unwrap();
    let text = String::from_utf8_lossy(&output.stdout);
    assert!(
        output.status.success() && text.contains("1 passed"),
        "{}\n{text}{}",
        output.status,
        String::from_utf8_lossy(&output.stderr)
    );
}
