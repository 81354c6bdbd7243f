//! Takes in an [`Input`] from any self-describing serde format.

use std::fmt;

use serde::de::{Deserialize, DeserializeSeed, Deserializer, Error, MapAccess, SeqAccess, Visitor};

use super::{Budget, Input, Node, TooLarge};

impl<'de> Deserialize<'de> for Input {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut budget = Ok(Budget::new());
        let node = NodeAt { depth: 0, budget: &mut budget }.deserialize(deserializer)?;
        Ok(Self(budget.map(|_| node)))
    }
}

/// Once the budget is spent, the rest is still parsed, as serde requires, but not kept.
struct NodeAt<'a> {
    depth: usize,
    budget: &'a mut Result<Budget, TooLarge>,
}

impl NodeAt<'_> {
    fn affords(&mut self, values: usize, bytes: usize) -> bool {
        if let Ok(budget) = self.budget
            && let Err(spent) = budget.take_values(values, self.depth).and_then(|()| budget.take_bytes(bytes))
        {
            *self.budget = Err(spent);
        }
        self.budget.is_ok()
    }

    fn child(&mut self) -> NodeAt<'_> {
        NodeAt { depth: self.depth + 1, budget: self.budget }
    }
}

impl<'de> DeserializeSeed<'de> for NodeAt<'_> {
    type Value = Node;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Node, D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for NodeAt<'_> {
    type Value = Node;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a JSON-like value")
    }

    fn visit_unit<E: Error>(self) -> Result<Node, E> {
        Ok(Node::Null)
    }

    fn visit_none<E: Error>(self) -> Result<Node, E> {
        Ok(Node::Null)
    }

    fn visit_bool<E: Error>(self, flag: bool) -> Result<Node, E> {
        Ok(Node::Flag(flag))
    }

    fn visit_i64<E: Error>(self, number: i64) -> Result<Node, E> {
        Ok(Node::Number(number.to_string()))
    }

    fn visit_u64<E: Error>(self, number: u64) -> Result<Node, E> {
        Ok(Node::Number(number.to_string()))
    }

    fn visit_f64<E: Error>(self, number: f64) -> Result<Node, E> {
        Ok(if number.is_finite() { Node::Number(number.to_string()) } else { Node::Other("not a finite number") })
    }

    fn visit_str<E: Error>(mut self, text: &str) -> Result<Node, E> {
        Ok(if self.affords(0, text.len()) { Node::Text(text.into()) } else { Node::Null })
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut access: A) -> Result<Node, A::Error> {
        let mut list = Vec::new();
        while let Some(node) = access.next_element_seed(self.child())? {
            if self.affords(1, 0) {
                list.push(node);
            }
        }
        Ok(Node::List(list))
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut access: A) -> Result<Node, A::Error> {
        let mut map = Vec::new();
        while let Some(key) = access.next_key::<String>()? {
            let node = access.next_value_seed(self.child())?;
            if self.affords(1, key.len()) {
                map.push((key, node));
            }
        }
        Ok(Node::Map(map))
    }
}
