import type { Item } from "buttonsmith/tools";
import { Field } from "../form/Field";
import { List } from "../form/List";
import { Row, Section } from "../ui/layout";

export function CartItems() {
  return (
    <Section title="Items in the cart">
      <List<Item>
        path="items"
        noun="Item"
        addLabel="Add an item"
        create={() => ({ name: "", amount: "", quantity: "1" })}
      >
        {({ path, name }) => (
          <Row>
            <Field path={`${path}.name`} of={name} label="Name" />
            <Field path={`${path}.amount`} of={name} label="Price" inputMode="decimal" />
            <Field path={`${path}.quantity`} of={name} label="Quantity" inputMode="numeric" />
          </Row>
        )}
      </List>
    </Section>
  );
}
