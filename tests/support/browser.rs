//! Headless Chromium on a local file, driven through the DevTools protocol on a pipe.

use std::env;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::thread;
use std::time::Duration;

use serde_json::{Value, json};

use super::Folder;

/// How often, and how far apart, the page is asked for what it should come to show.
const ATTEMPTS: usize = 300;
const PAUSE: Duration = Duration::from_millis(50);

/// The browser reads commands from descriptor 3 and answers on 4. It can look up no host. It will not
/// start as root with its sandbox on, so for root alone that is turned off.
const START: &str = "[ \"$(id -u)\" = 0 ] && sandbox=--no-sandbox; \
                     exec \"$0\" --headless $sandbox --disable-gpu --remote-debugging-pipe \
                     --disable-quic --no-first-run --disable-background-networking \
                     --disable-component-update --disable-sync \
                     --host-resolver-rules='MAP * ~NOTFOUND' \
                     --user-data-dir=\"$1\" about:blank 3<&0 4>&1 </dev/null >/dev/null 2>&1";

pub struct Browser {
    process: Child,
    answers: BufReader<ChildStdout>,
    sent: u64,
    /// The protocol's name for the tab.
    tab: Option<Value>,
    profile: Folder,
}

impl Browser {
    /// Starts `$CHROMIUM`, or `chromium` from the path.
    pub fn start() -> Self {
        let program = env::var("CHROMIUM").unwrap_or("chromium".into());
        let profile = Folder::new();
        let mut process = Command::new("/bin/sh")
            .args(["-c", START, &program])
            .arg(profile.path())
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let mut browser = Self {
            answers: BufReader::new(process.stdout.take().unwrap()),
            process,
            sent: 0,
            tab: None,
            profile,
        };
        let mut target = browser.call("Target.createTarget", json!({"url": "about:blank"}));
        target["flatten"] = true.into();
        browser.tab = Some(browser.call("Target.attachToTarget", target)["sessionId"].take());
        browser
    }

    pub fn call(&mut self, method: &str, params: Value) -> Value {
        self.sent += 1;
        let mut command = json!({"id": self.sent, "method": method, "params": params});
        if let Some(tab) = &self.tab {
            command["sessionId"] = tab.clone();
        }
        let commands = self.process.stdin.as_mut().unwrap();
        write!(commands, "{command}\0").expect("Chromium is not running");
        for message in (&mut self.answers).split(0) {
            let mut message: Value = serde_json::from_slice(&message.unwrap()).unwrap();
            if message["id"] == self.sent {
                assert_eq!(message["error"], Value::Null, "{method}");
                return message["result"].take();
            }
        }
        panic!("Chromium is not running: install it, or name it in CHROMIUM");
    }

    /// Opens a file, whose name may be followed by `#…`.
    pub fn open(&mut self, folder: &Folder, name: &str) {
        let url = format!("file://{}/{name}", folder.path().display());
        self.call("Page.navigate", json!({"url": url}));
        let loaded = "document.readyState == 'complete' && location.protocol";
        self.expect(loaded, "file:");
    }

    pub fn evaluate(&mut self, expression: &str) -> Value {
        let params = json!({"expression": expression, "returnByValue": true, "awaitPromise": true});
        self.call("Runtime.evaluate", params)["result"]["value"].take()
    }

    /// Waits until an expression of JavaScript has this value.
    #[track_caller]
    pub fn expect(&mut self, expression: &str, expected: impl Into<Value>) {
        let expected = expected.into();
        for _ in 0..ATTEMPTS {
            if self.evaluate(expression) == expected {
                return;
            }
            thread::sleep(PAUSE);
        }
        assert_eq!(self.evaluate(expression), expected, "{expression}");
    }

    pub fn press(&mut self, key: &str) {
        for kind in ["keyDown", "keyUp"] {
            self.call("Input.dispatchKeyEvent", json!({"type": kind, "key": key}));
        }
    }

    /// A touch screen 375 pixels wide.
    pub fn become_phone(&mut self) {
        let screen = json!({"width": 375, "height": 700, "deviceScaleFactor": 1, "mobile": true});
        self.call("Emulation.setDeviceMetricsOverride", screen);
        self.call(
            "Emulation.setTouchEmulationEnabled",
            json!({"enabled": true}),
        );
    }

    /// Puts a finger on the middle of an element, moves it `across` pixels, and lifts it.
    pub fn touch(&mut self, selector: &str, across: f64) {
        let place = self.evaluate(&format!(
            "{{ const element = document.querySelector('{selector}');
                element.scrollIntoView({{block: 'nearest'}});
                element.getBoundingClientRect().toJSON() }}"
        ));
        let middle = |low, high| {
            let [low, high]: [f64; 2] = [low, high].map(|end: &str| place[end].as_f64().unwrap());
            low.midpoint(high)
        };
        let x = middle("left", "right");
        let y = middle("top", "bottom");
        for (kind, fingers) in [
            ("touchStart", json!([{"x": x, "y": y}])),
            ("touchMove", json!([{"x": x + across, "y": y}])),
            ("touchEnd", json!([])),
        ] {
            let event = json!({"type": kind, "touchPoints": fingers});
            self.call("Input.dispatchTouchEvent", event);
        }
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        // It ends when its pipe is closed.
        drop(self.process.stdin.take());
        _ = self.process.wait();
    }
}
