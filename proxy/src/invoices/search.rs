//! `GET /v1/invoices`: the filters, and a page of matches.

use axum::extract::{RawQuery, State};
use buttonsmith::tools::spell_amount;
use jiff::civil::Date;
use serde_json::json;

use super::back_end::BackEnd;
use super::parameters::Parameters;
use super::status::Status;
use super::stored::Summary;
use crate::app::Shared;
use crate::error::{ApiError, Result};
use crate::http::{Link, Reply};
use crate::paypal::Answer;

const LARGEST_PAGE: u32 = 100;
const LAST_PAGE: u32 = 1_000;

/// The first and last day, where they are given.
pub(super) type Days = [Option<Date>; 2];

#[derive(Default)]
pub(super) struct Search {
    pub(super) merchant_email: Option<String>,
    pub(super) email: Option<String>,
    pub(super) recipient_name: Option<String>,
    pub(super) first_name: Option<String>,
    pub(super) last_name: Option<String>,
    pub(super) business_name: Option<String>,
    pub(super) number: Option<String>,
    pub(super) statuses: Vec<Status>,
    pub(super) lower_amount: Option<String>,
    pub(super) upper_amount: Option<String>,
    pub(super) currency_code: Option<String>,
    pub(super) memo: Option<String>,
    /// In the classic service's spelling.
    pub(super) origin: Option<&'static str>,
    pub(super) invoice_date: Days,
    pub(super) due_date: Days,
    pub(super) payment_date: Days,
    pub(super) creation_date: Days,
    pub(super) page: u32,
    pub(super) page_size: u32,
}

pub(super) struct Page {
    pub(super) invoices: Vec<Summary>,
    pub(super) count: Option<u64>,
    pub(super) has_next_page: bool,
    pub(super) answer: Answer<serde_json::Value>,
}

pub(super) async fn page(State(app): Shared, RawQuery(query): RawQuery) -> Result<Reply> {
    let mut parameters = Parameters::of(query);
    let given = parameters.0.clone();
    let merchant = parameters.on_behalf_of()?;
    let search = Search::read(parameters)?;
    let page = BackEnd::of(&app, merchant)?.search(&search).await?;
    // An empty page ends it, whatever PayPal says, so that no caller loops for ever.
    let has_next_page = page.has_next_page && !page.invoices.is_empty();
    let next = has_next_page.then(|| {
        let mut query = form_urlencoded::Serializer::new(String::new());
        query.extend_pairs(given.iter().filter(|(name, _)| *name != "page"));
        Link::get(
            "next",
            &format!("/v1/invoices?{}", query.append_pair("page", &(search.page + 1).to_string()).finish()),
        )
    });
    let found =
        json!({ "invoices": page.invoices, "page": search.page, "count": page.count, "hasNextPage": has_next_page });
    Ok(Reply::new(found, next.into_iter().collect()).after(page.answer))
}

impl Search {
    pub(super) fn for_number(merchant_email: Option<String>, number: &str, page: u32) -> Self {
        Self { merchant_email, number: Some(number.into()), page, page_size: LARGEST_PAGE, ..Self::default() }
    }

    fn read(mut parameters: Parameters) -> Result<Self> {
        let currency_code = parameters.text("currencyCode")?;
        let amount = |text: &str| spell_amount(text, currency_code.as_deref()?);
        let an_amount = "an amount such as 12.50, with a currencyCode beside it";
        let statuses = |list: &str| {
            let known = |status: &Status| !matches!(status, Status::Other(_));
            list.split(',').map(|word| serde_json::from_value(json!(word)).ok().filter(known)).collect()
        };
        let origin = |word: &str| ["Web", "API"].into_iter().find(|origin| origin.eq_ignore_ascii_case(word));
        let search = Self {
            merchant_email: parameters.text("merchantEmail")?,
            email: parameters.text("email")?,
            recipient_name: parameters.text("recipientName")?,
            first_name: parameters.text("recipientFirstName")?,
            last_name: parameters.text("recipientLastName")?,
            business_name: parameters.text("businessName")?,
            number: parameters.text("invoiceNumber")?,
            statuses: parameters
                .take("status", "a list of statuses, such as sent,marked-as-paid", statuses)?
                .unwrap_or_default(),
            lower_amount: parameters.take("lowerAmount", an_amount, amount)?,
            upper_amount: parameters.take("upperAmount", an_amount, amount)?,
            memo: parameters.text("memo")?,
            origin: parameters.take("origin", "web or api", origin)?,
            invoice_date: parameters.days("invoiceDate")?,
            due_date: parameters.days("dueDate")?,
            payment_date: parameters.days("paymentDate")?,
            creation_date: parameters.days("creationDate")?,
            page: parameters.count("page", LAST_PAGE)?.unwrap_or(1),
            page_size: parameters.count("pageSize", LARGEST_PAGE)?.unwrap_or(LARGEST_PAGE),
            currency_code,
        };
        if search.recipient_name.is_some() && (search.first_name.is_some() || search.last_name.is_some()) {
            return Err(ApiError::invalid("Give recipientName or its two parts, not both."));
        }
        parameters.finish().map(|()| search)
    }
}
