use std::cmp::Ordering;

/// Many short strings in one, which is far smaller in wasm than a slice of `&str`.
pub(crate) struct Names {
    pub text: &'static str,
    pub ends: &'static [u32],
}

impl Names {
    pub fn get(&self, index: usize) -> &'static str {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.text[start as usize..self.ends[index] as usize]
    }

    /// The indices of a name, in a table that is sorted without regard to case.
    pub fn indices_of(&self, name: &str) -> impl Iterator<Item = usize> {
        let mut low = 0;
        let mut high = self.ends.len();
        while low < high {
            let middle = (low + high) / 2;
            if compare(self.get(middle), name).is_lt() {
                low = middle + 1
            } else {
                high = middle
            }
        }
        (low..self.ends.len()).take_while(move |&index| self.get(index).eq_ignore_ascii_case(name))
    }
}

fn compare(a: &str, b: &str) -> Ordering {
    a.bytes()
        .map(|byte| byte.to_ascii_uppercase())
        .cmp(b.bytes().map(|byte| byte.to_ascii_uppercase()))
}
