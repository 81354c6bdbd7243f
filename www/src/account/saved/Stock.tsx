import { type Button, type Inventory, type ProxyClient, validateInventory } from "buttonsmith/tools";
import { useMemo, useState } from "preact/hooks";
import { Field } from "../../form/Field";
import { FormContext, useNewForm } from "../../form/form";
import { Checkbox } from "../../ui/Checkbox";
import { Row } from "../../ui/layout";
import { Dialog, DialogButtons } from "../parts/Dialog";
import { Loaded, WriteFailure } from "../parts/Failure";
import { Steps } from "../parts/Steps";
import { useRead, useWrite } from "../requests";
import { atField } from "../words";

export function describeStock(inventory: Inventory | null): string {
  if (!inventory || inventory.trackStock === false) return "Stock is not counted";
  if (inventory.item) return `${inventory.item.quantity} in stock`;
  return `In stock: ${inventory.options?.map(({ value, quantity }) => `${value} ${quantity}`).join(", ")}`;
}

function blankStock(button: Button, byChoice: boolean): Inventory {
  if (!byChoice) return { item: { number: String(button.variables.item_number ?? ""), quantity: "" } };
  const values = button.menus?.[0]?.choices.map((choice) => (typeof choice === "string" ? choice : choice.value));
  return { options: values?.map((value) => ({ value, quantity: "" })) };
}

interface Props {
  client: ProxyClient;
  id: string;
  name: string;
  onSaved(): void;
  onClose(): void;
}

function StockForm({
  client,
  id,
  onSaved,
  onClose,
  button,
  stored,
}: Props & { button: Button; stored: Inventory | null }) {
  const [inventory, update] = useState<Inventory>({ ...(stored ?? blankStock(button, false)), trackStock: true });
  const [tried, setTried] = useState(false);
  const { valid, findings } = useMemo(() => validateInventory(inventory, button), [inventory, button]);
  const form = useNewForm(
    inventory,
    update,
    useMemo(() => findings.map(atField), [findings]),
  );
  const write = useWrite(`hosted ${id}`);
  const menu = button.menus?.[0];
  const rows = inventory.options?.map(({ value }, index) => ({ path: `options[${index}]`, of: value })) ?? [
    { path: "item", of: undefined },
  ];

  function submit(event: Event) {
    event.preventDefault();
    setTried(true);
    if (valid) write.run(inventory, (options) => client.inventory.set(id, inventory, options).then(onSaved));
  }

  return (
    <FormContext.Provider value={form}>
      <form class="stack" onSubmit={submit}>
        {menu && !stored && (
          <Checkbox
            label={`Count each choice of “${menu.name}” separately`}
            checked={Boolean(inventory.options)}
            onChange={(on) => update({ ...blankStock(button, on), soldOutUrl: inventory.soldOutUrl })}
          />
        )}
        {rows.map(({ path, of }) => (
          <div key={path}>
            {of && <strong>{of}</strong>}
            <Row>
              <Field path={`${path}.quantity`} of={of} label="In stock" inputMode="numeric" />
              <Field path={`${path}.alert`} of={of} label="Alert me below" inputMode="numeric" placeholder="Never" />
            </Row>
          </div>
        ))}
        <Row>
          <Field
            path="soldOutUrl"
            label="Sold-out page"
            hint="Where buyers go when none are left. Without one, PayPal goes on selling."
            placeholder="https://"
            inputMode="url"
          />
        </Row>
        {tried && <Steps />}
        <WriteFailure title="The stock was not saved" write={write} />
        <DialogButtons dismiss="Go back" onDismiss={onClose}>
          <button type="submit" class="primary" aria-disabled={write.busy}>
            Save stock
          </button>
        </DialogButtons>
      </form>
    </FormContext.Provider>
  );
}

export function StockDialog(props: Props) {
  const { client, id, name, onClose } = props;
  const read = useRead(() => Promise.all([client.buttons.get(id), client.inventory.get(id)]), [client, id]);
  return (
    <Dialog title={`Stock of ${name}`} onClose={onClose}>
      <Loaded what="the stock" read={read}>
        {([{ button }, { inventory }]) => <StockForm {...props} button={button} stored={inventory} />}
      </Loaded>
      {!read.data && <DialogButtons dismiss="Go back" onDismiss={onClose} />}
    </Dialog>
  );
}
