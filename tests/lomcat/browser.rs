//! A running `desk`, and as much of a web browser as its tests need.

use std::io::{BufRead, BufReader};
use std::process::{Child, Stdio};

use scraper::{ElementRef, Html, Selector};

use crate::desk::Desk;

/// The desk is stopped when this is dropped.
pub(crate) struct Browser {
    pub(crate) child: Child,
    pub(crate) origin: String,
    /// The path and query that sign in.
    pub(crate) sign_in: String,
    pub(crate) cookie: String,
}

/// What the desk answered, once every redirect and task has been followed.
#[derive(Debug)]
pub(crate) struct Page {
    pub(crate) status: u16,
    pub(crate) path: String,
    pub(crate) bytes: Vec<u8>,
    pub(crate) headers: ureq::http::HeaderMap,
}

/// A form as a browser would send it.
#[derive(Clone)]
pub(crate) struct Form {
    action: String,
    pub(crate) values: Vec<(String, String)>,
}

impl Browser {
    /// Starts the desk, and does not sign in.
    pub(crate) fn outside(desk: &Desk) -> Self {
        let mut child = desk
            .command(&["desk", "--no-open"])
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();

        let mut line = String::new();
        let mut stdout = BufReader::new(child.stdout.take().unwrap());
        stdout.read_line(&mut line).unwrap();
        let address = line.trim_end().strip_prefix("The desk is at ").unwrap();
        let (origin, sign_in) = address.split_at(address.find("/sign-in").unwrap());

        Self {
            child,
            origin: origin.to_owned(),
            sign_in: sign_in.to_owned(),
            cookie: String::new(),
        }
    }

    pub(crate) fn at(desk: &Desk) -> Self {
        let mut browser = Self::outside(desk);
        let welcome = browser.get(&browser.sign_in);
        let cookie = welcome.header("set-cookie").split(';').next().unwrap();
        browser.cookie = cookie.to_owned();
        browser
    }

    pub(crate) fn sign_in_address(&self) -> String {
        format!("{}{}", self.origin, self.sign_in)
    }

    /// One request, with the cookie and just these other headers.
    pub(crate) fn send(
        &self,
        method: &str,
        path: &str,
        headers: &[(&str, &str)],
        body: &[u8],
    ) -> Page {
        let agent = ureq::Agent::config_builder()
            .proxy(None)
            .http_status_as_error(false)
            .max_redirects(0)
            .build()
            .new_agent();
        let mut request = ureq::http::Request::builder()
            .method(method)
            .uri(format!("{}{path}", self.origin))
            .header("cookie", &self.cookie);
        for (name, value) in headers {
            request = request.header(*name, *value);
        }

        let mut response = agent.run(request.body(body).unwrap()).unwrap();
        Page {
            status: response.status().as_u16(),
            path: path.to_owned(),
            bytes: response.body_mut().read_to_vec().unwrap(),
            headers: response.headers().clone(),
        }
    }

    pub(crate) fn get(&self, path: &str) -> Page {
        self.follow(self.send("GET", path, &[], b""))
    }

    pub(crate) fn post(&self, path: &str, values: &[(&str, &str)]) -> Page {
        let body = url::form_urlencoded::Serializer::new(String::new())
            .extend_pairs(values)
            .finish();
        let headers = [("origin", self.origin.as_str())];
        self.follow(self.send("POST", path, &headers, body.as_bytes()))
    }

    pub(crate) fn submit(&self, form: &Form) -> Page {
        let values = form.values.iter();
        let values: Vec<_> = values.map(|(name, value)| (&**name, &**value)).collect();
        self.post(&form.action, &values)
    }

    /// Agrees to the change that a page previews.
    #[track_caller]
    pub(crate) fn agree(&self, preview: &Page) -> Page {
        self.submit(&preview.form("form[action$='/apply']"))
    }

    pub(crate) fn drop_files(&self, files: &[(&str, &[u8])]) -> Page {
        self.upload("/upload", &[], files)
    }

    pub(crate) fn upload(
        &self,
        path: &str,
        values: &[(&str, &str)],
        files: &[(&str, &[u8])],
    ) -> Page {
        let start = "--edge\r\nContent-Disposition: form-data; name=";
        let mut body = Vec::new();
        for (name, value) in values {
            body.extend(format!("{start}\"{name}\"\r\n\r\n{value}\r\n").bytes());
        }
        for (name, content) in files {
            body.extend(format!("{start}\"files\"; filename=\"{name}\"\r\n\r\n").bytes());
            body.extend(*content);
            body.extend(b"\r\n");
        }
        body.extend(b"--edge--\r\n");

        let headers = [
            ("origin", self.origin.as_str()),
            ("content-type", "multipart/form-data; boundary=edge"),
        ];
        self.follow(self.send("POST", path, &headers, &body))
    }

    fn follow(&self, page: Page) -> Page {
        if page.status == 303 {
            return self.get(page.header("location"));
        }
        if page.html().contains("data-task=") {
            self.get(&format!("{}/state", page.path));
            return self.get(&page.path);
        }
        page
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        // An interrupt lets it remove its temporary folder.
        if self.child.try_wait().unwrap().is_none() {
            #[cfg(unix)]
            crate::desk::interrupt(&self.child);
            #[cfg(not(unix))]
            self.child.kill().unwrap();
        }
        self.child.wait().unwrap();
    }
}

impl Page {
    pub(crate) fn html(&self) -> String {
        String::from_utf8_lossy(&self.bytes).into_owned()
    }

    pub(crate) fn header(&self, name: &str) -> &str {
        let value = self.headers.get(name);
        value.map_or("", |value| value.to_str().unwrap())
    }

    /// The text of each element that matches.
    pub(crate) fn texts(&self, selector: &str) -> Vec<String> {
        self.each(selector, |element| {
            let text: String = element.text().collect();
            Vec::from_iter(text.split_whitespace()).join(" ")
        })
    }

    /// The address of the first link that has this text.
    #[track_caller]
    pub(crate) fn link(&self, text: &str) -> String {
        let position = self.texts("a").iter().position(|own| own.contains(text));
        let position = position.unwrap_or_else(|| panic!("no link {text} in {}", self.html()));
        self.addresses("a").swap_remove(position)
    }

    pub(crate) fn addresses(&self, selector: &str) -> Vec<String> {
        self.each(selector, |link| link.attr("href").unwrap().to_owned())
    }

    #[track_caller]
    pub(crate) fn says(self, text: &str) -> Self {
        let all = self.texts("body").concat();
        assert!(all.contains(text), "no {text:?} in:\n{all}");
        self
    }

    #[track_caller]
    pub(crate) fn form(&self, selector: &str) -> Form {
        let forms = self.each(selector, Form::of);
        let first = forms.into_iter().next();
        first.unwrap_or_else(|| panic!("no {selector} in {:?}", self.texts("main")))
    }

    fn each<T>(&self, selector: &str, read: impl FnMut(ElementRef) -> T) -> Vec<T> {
        let document = Html::parse_document(&self.html());
        let selector = Selector::parse(selector).unwrap();
        document.select(&selector).map(read).collect()
    }
}

impl Form {
    fn of(form: ElementRef) -> Self {
        let select = |selector| Selector::parse(selector).unwrap();

        let mut values = Vec::new();
        for control in form.select(&select("input[name], select[name], textarea[name]")) {
            let own = |element: ElementRef| element.attr("value").unwrap_or("").to_owned();
            let value = match (control.value().name(), control.attr("type")) {
                (_, Some("checkbox" | "radio")) if control.attr("checked").is_none() => continue,
                ("textarea", _) => control.text().collect::<String>().replace('\n', "\r\n"),
                ("select", _) => {
                    let chosen = control.select(&select("option[selected]")).next();
                    own(chosen.or(control.select(&select("option")).next()).unwrap())
                }
                _ => own(control),
            };
            values.push((control.attr("name").unwrap().to_owned(), value));
        }

        Self {
            action: form.attr("action").unwrap().to_owned(),
            values,
        }
    }

    /// Types into the first control with this name.
    #[track_caller]
    pub(crate) fn set(self, name: &str, value: &str) -> Self {
        self.set_nth(name, 0, value)
    }

    #[track_caller]
    pub(crate) fn set_nth(mut self, name: &str, position: usize, value: &str) -> Self {
        let mut named = self.values.iter_mut().filter(|(own, _)| own == name);
        let (_, old) = named.nth(position).expect("the form has such a control");
        value.clone_into(old);
        self
    }

    /// Adds a row, ticks a box or presses a button.
    pub(crate) fn with(mut self, name: &str, value: &str) -> Self {
        self.values.push((name.to_owned(), value.to_owned()));
        self
    }

    pub(crate) fn get(&self, name: &str) -> Vec<&str> {
        let named = self.values.iter().filter(|(own, _)| own == name);
        named.map(|(_, value)| value.as_str()).collect()
    }
}
