//! Button Manager as SOAP. Requests are read by local name; replies follow the order of PayPal's schema.

use super::model::{Answer, Button, Call, Choice, Code, Inventory, Menu, Operation, Period, Reply, Row, Stock};
use crate::{
    text::{escape, or},
    xml::{self, ENVELOPE},
};
use roxmltree::Node;

const API: &str = "urn:ebay:api:PayPalAPI";
const BASE: &str = "urn:ebay:apis:eBLBaseComponents";
const PERIOD: [&str; 6] =
    ["BillingPeriod", "BillingFrequency", "TotalBillingCycles", "Amount", "ShippingAmount", "TaxAmount"];
const STOCK: [&str; 6] = ["Number", "Qty", "Select", "QtyDelta", "Alert", "Cost"];

fn children<'a>(parent: Node<'a, 'a>, name: &str) -> impl Iterator<Item = Node<'a, 'a>> {
    parent.children().filter(move |child| child.tag_name().name() == name)
}

fn descend<'a>(from: Node<'a, 'a>, path: &[&str]) -> Option<Node<'a, 'a>> {
    path.iter().try_fold(from, |parent, name| children(parent, name).next())
}

fn texts(parent: Node, name: &str) -> Vec<String> {
    children(parent, name).filter_map(|child| child.text()).map(String::from).collect()
}

fn text(parent: Node, name: &str) -> String {
    texts(parent, name).into_iter().next().unwrap_or_default()
}

/// The call, or the text of a SOAP Fault.
pub(super) fn read(body: &[u8]) -> Result<Call, String> {
    let document = xml::parse(body)?;
    let envelope = Some(document.root_element()).filter(|root| root.has_tag_name((ENVELOPE, "Envelope")));
    let envelope = envelope.ok_or("The request is not a SOAP 1.1 envelope.")?;
    let request = descend(envelope, &["Body"]).and_then(|body| body.first_element_child()?.first_element_child());
    let request = request.filter(|request| request.tag_name().namespace() == Some(API));
    let request = request.ok_or("The body holds no request in PayPal's namespace.")?;

    let name = request.tag_name().name().strip_suffix("Request").unwrap_or_default();
    let get = |name| text(request, name);
    let operation = match name {
        "BMCreateButton" => Operation::Create(read_button(request)),
        "BMUpdateButton" => Operation::Update(read_button(request)),
        "BMManageButtonStatus" => Operation::SetStatus(get("ButtonStatus")),
        "BMGetButtonDetails" => Operation::Details,
        "BMButtonSearch" => Operation::Search { start: get("StartDate"), end: get("EndDate") },
        "BMSetInventory" => Operation::SetInventory(read_inventory(request)),
        "BMGetInventory" => Operation::GetInventory,
        _ => return Err("The simulator does not know this operation.".into()),
    };
    let credentials = descend(envelope, &["Header", "RequesterCredentials", "Credentials"]);
    let credential = |name| credentials.map(|credentials| text(credentials, name)).unwrap_or_default();
    Ok(Call {
        name: name.into(),
        version: get("Version"),
        user: credential("Username"),
        password: credential("Password"),
        subject: credential("Subject"),
        id: get("HostedButtonID"),
        operation: Some(operation),
    })
}

fn read_button(request: Node) -> Button {
    let read_period = |period| Period::from_values(PERIOD.map(|name| text(period, name)));
    let read_choice = |choice| Choice {
        label: text(choice, "OptionSelection"),
        price: text(choice, "Price"),
        plan_type: text(choice, "OptionType").replace("NoOptionType", ""),
        periods: children(choice, "PaymentPeriod").map(read_period).collect(),
    };
    let read_menu = |menu| Menu {
        name: text(menu, "OptionName"),
        choices: children(menu, "OptionSelectionDetails").map(read_choice).collect(),
    };
    let get = |name| text(request, name);
    Button {
        kind: get("ButtonType"),
        code: get("ButtonCode"),
        subtype: get("ButtonSubType"),
        variables: texts(request, "ButtonVar"),
        menus: children(request, "OptionDetails").map(read_menu).collect(),
        text_boxes: texts(request, "TextBox"),
        image: get("ButtonImage"),
        image_url: get("ButtonImageURL"),
        buy_now_text: get("BuyNowText"),
        subscribe_text: get("SubscribeText"),
        country: get("ButtonCountry"),
        language: get("ButtonLanguage"),
    }
}

fn read_inventory(request: Node) -> Inventory {
    let stocks = |level: &str| -> Vec<Stock> {
        let read = |details| Stock::from_values(STOCK.map(|name| text(details, &format!("{level}{name}"))));
        children(request, &format!("{level}TrackingDetails")).map(read).collect()
    };
    let get = |name| text(request, name);
    Inventory {
        track_stock: get("TrackInv"),
        track_profit: get("TrackPnl"),
        item: stocks("Item").pop().unwrap_or_default(),
        menu_index: get("OptionIndex"),
        menu_name: String::new(),
        options: stocks("Option"),
        sold_out_url: get("SoldoutURL"),
        reuse_keys: get("ReuseDigitalDownloadKeys"),
        append_keys: get("AppendDigitalDownloadKeys"),
        keys: texts(request, "DigitalDownloadKeys"),
    }
}

/// An element in its parent's namespace, or nothing if it would be empty.
fn element(name: &str, content: &str) -> String {
    if content.is_empty() { String::new() } else { format!("<{name}>{content}</{name}>") }
}

/// An element of the base components. PayPal declares their namespace anew on each.
fn base(name: &str, content: &str) -> String {
    if content.is_empty() { String::new() } else { format!("<{name} xmlns=\"{BASE}\">{content}</{name}>") }
}

fn leaves<'a>(pairs: impl IntoIterator<Item = (impl AsRef<str>, &'a str)>) -> String {
    pairs.into_iter().map(|(name, value)| element(name.as_ref(), &escape(value))).collect()
}

fn repeated(name: &str, values: &[String]) -> String {
    leaves(values.iter().map(|value| (name, value.as_str())))
}

fn envelope(header: &str, body: &str) -> String {
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?><SOAP-ENV:Envelope xmlns:SOAP-ENV=\"{ENVELOPE}\" \
         xmlns:xsi=\"http://www.w3.org/2001/XMLSchema-instance\" xmlns:ebl=\"{BASE}\">\
         {header}<SOAP-ENV:Body id=\"_0\">{body}</SOAP-ENV:Body></SOAP-ENV:Envelope>"
    )
}

pub(super) fn fault(why: &str) -> String {
    let parts = leaves([("faultcode", "SOAP-ENV:Client"), ("faultstring", why), ("detail", "Simulator")]);
    envelope("", &element("SOAP-ENV:Fault", &parts))
}

pub(super) fn write(reply: &Reply) -> String {
    let header = format!(
        "<SOAP-ENV:Header><Security xmlns=\"http://schemas.xmlsoap.org/ws/2002/12/secext\"></Security>\
         <RequesterCredentials xmlns=\"{API}\" xsi:type=\"ebl:CustomSecurityHeaderType\">\
         <Credentials xmlns=\"{BASE}\" xsi:type=\"ebl:UserIdPasswordType\"><Username></Username><Password></Password>\
         <Subject></Subject></Credentials></RequesterCredentials></SOAP-ENV:Header>"
    );
    let mut content = base("Timestamp", &reply.timestamp.to_string());
    content += &base("Ack", reply.ack());
    content += &base("CorrelationID", &reply.correlation_id);
    for problem in &reply.problems {
        let parts = [
            ("ShortMessage", problem.title()),
            ("LongMessage", problem.message),
            ("ErrorCode", &problem.code.to_string()),
            ("SeverityCode", problem.severity()),
        ];
        content += &base("Errors", &leaves(parts));
    }
    content += &base("Version", &escape(or(&reply.version, "0.000000")));
    content += &base("Build", Reply::BUILD);
    content += &match &reply.answer {
        None | Some(Answer::Done) => String::new(),
        Some(Answer::Code(code)) => write_code(code),
        Some(Answer::Details(code, button)) => write_code(code) + &write_button(button),
        Some(Answer::Found { rows, .. }) => rows.iter().map(write_row).collect(),
        Some(Answer::Inventory(id, inventory)) => write_inventory(id, inventory),
    };
    let name = &reply.name;
    envelope(&header, &format!("<{name}Response xmlns=\"{API}\">{content}</{name}Response>"))
}

fn write_code(code: &Code) -> String {
    leaves([("Website", &*code.html), ("Email", &code.link), ("HostedButtonID", &code.id)])
}

fn write_button(button: &Button) -> String {
    let mut out =
        leaves([("ButtonType", &*button.kind), ("ButtonCode", &button.code), ("ButtonSubType", &button.subtype)]);
    out += &repeated("ButtonVar", &button.variables);
    for menu in &button.menus {
        let choices: String = menu.choices.iter().map(write_choice).collect();
        out += &element("OptionDetails", &(leaves([("OptionName", &*menu.name)]) + &choices));
    }
    out += &repeated("TextBox", &button.text_boxes);
    out + &leaves([
        ("ButtonImage", &*button.image),
        ("ButtonImageURL", &button.image_url),
        ("BuyNowText", &button.buy_now_text),
        ("SubscribeText", &button.subscribe_text),
        ("ButtonCountry", &button.country),
        ("ButtonLanguage", &button.language),
    ])
}

fn write_choice(choice: &Choice) -> String {
    let mut out =
        leaves([("OptionSelection", &*choice.label), ("Price", &choice.price), ("OptionType", &choice.plan_type)]);
    for period in &choice.periods {
        out += &element("PaymentPeriod", &leaves(PERIOD.iter().zip(period.values())));
    }
    element("OptionSelectionDetails", &out)
}

fn write_row(row: &Row) -> String {
    let parts = [
        ("HostedButtonID", &*row.id),
        ("ButtonType", &row.kind),
        ("ItemName", &row.item_name),
        ("ModifyDate", &row.modified.to_string()),
    ];
    base("ButtonSearchResult", &leaves(parts))
}

fn write_inventory(id: &str, inventory: &Inventory) -> String {
    let details = |level: &str, stock: &Stock| {
        let names = STOCK.iter().map(|name| format!("{level}{name}"));
        base(&format!("{level}TrackingDetails"), &leaves(names.zip(stock.values())))
    };
    let mut out =
        leaves([("HostedButtonID", id), ("TrackInv", &inventory.track_stock), ("TrackPnl", &inventory.track_profit)]);
    out += &details("Item", &inventory.item);
    out += &leaves([("OptionIndex", &*inventory.menu_index), ("OptionName", &inventory.menu_name)]);
    out.extend(inventory.options.iter().map(|option| details("Option", option)));
    out += &leaves([("SoldoutURL", &*inventory.sold_out_url)]);
    out + &repeated("DigitalDownloadKeys", &inventory.keys)
}
