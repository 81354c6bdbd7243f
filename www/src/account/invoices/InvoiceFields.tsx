import { CURRENCIES } from "../../form/currencies";
import { Field } from "../../form/Field";
import { isFilled, useForm } from "../../form/form";
import { List } from "../../form/List";
import { Disclosure, Fold, Row, Section } from "../../ui/layout";
import { blankItem } from "./draft";
import { TERMS, takesDueDate } from "./terms";

function Item({ path, name }: { path: string; name: string }) {
  const filled = isFilled(useForm(), [`${path}.description`, `${path}.taxRate`]);
  return (
    <>
      <Row>
        <Field path={`${path}.name`} of={name} label="Name" />
      </Row>
      <Row>
        <Field path={`${path}.quantity`} of={name} label="Quantity" inputMode="decimal" />
        <Field path={`${path}.unitPrice`} of={name} label="Price" inputMode="decimal" />
      </Row>
      <Disclosure kind="more" filled={filled}>
        <summary>Description and tax</summary>
        <div class="stack">
          <Row>
            <Field path={`${path}.description`} of={name} label="Description" />
          </Row>
          <Row>
            <Field path={`${path}.taxName`} of={name} label="Tax name" placeholder="Such as VAT" />
            <Field path={`${path}.taxRate`} of={name} label="Tax rate (%)" inputMode="decimal" />
          </Row>
        </div>
      </Disclosure>
    </>
  );
}

export function InvoiceFields() {
  const form = useForm();
  return (
    <>
      <Section title="Who pays">
        <Row>
          <Field path="payerEmail" label="Their email" inputMode="email" />
        </Row>
        <Row>
          <Field path="billingInfo.firstName" label="First name" placeholder="Optional" />
          <Field path="billingInfo.lastName" label="Last name" placeholder="Optional" />
        </Row>
      </Section>
      <Section title="What for">
        <List path="items" noun="Item" addLabel="Add an item" create={blankItem} cards>
          {(entry) => <Item {...entry} />}
        </List>
        <Row>
          <Field path="currencyCode" label="Currency" options={CURRENCIES} />
          <Field path="paymentTerms" label="Payment is due" options={TERMS} />
          {takesDueDate(form.get("paymentTerms")) && <Field path="dueDate" label="Due date" placeholder="YYYY-MM-DD" />}
        </Row>
      </Section>
      <Section title="From">
        <Row>
          <Field path="merchantEmail" label="Your PayPal email" inputMode="email" />
        </Row>
        <Row>
          <Field path="merchantInfo.businessName" label="Your business or club" placeholder="Optional" />
        </Row>
      </Section>
      <Fold
        title="Discount and shipping"
        summary="Taken from or added to the whole invoice"
        filled={isFilled(form, ["discountPercent", "discountAmount", "shippingAmount"])}
      >
        <Row>
          <Field path="discountPercent" label="Discount (%)" inputMode="decimal" />
          <Field path="discountAmount" label="Or an amount off" inputMode="decimal" />
        </Row>
        <Row>
          <Field path="shippingAmount" label="Shipping" inputMode="decimal" />
        </Row>
      </Fold>
      <Fold
        title="Number, date and notes"
        summary="PayPal numbers and dates it unless you do"
        filled={isFilled(form, ["note", "terms", "merchantMemo"])}
      >
        <Row>
          <Field path="number" label="Invoice number" placeholder="The next one" />
          <Field path="invoiceDate" label="Invoice date" placeholder="YYYY-MM-DD" />
        </Row>
        <Row>
          <Field path="note" label="Note to the payer" multiline />
        </Row>
        <Row>
          <Field path="terms" label="Terms" />
        </Row>
        <Row>
          <Field path="merchantMemo" label="Memo" hint="Only you see this." />
        </Row>
      </Fold>
    </>
  );
}
