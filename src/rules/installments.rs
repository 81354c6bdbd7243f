//! Installment plans: each plan is one or more runs of equal payments.

use super::Check;
use crate::defects::{CHOICE_NUMBER_SKIPPED, PLAN_CONTRADICTS_TYPE, PLAN_TOTAL_ZERO, PRICE_HAS_NO_CHOICE};
use crate::variables::{RUN, Var};

impl Check<'_> {
    pub(super) fn installments(&mut self) {
        let form = self.form;
        let plans = form.each(Var::OptionSelect);
        if plans.is_empty() {
            return self.require_for_type(Var::OptionSelect.at(0));
        }
        for (key, field) in self.given_between(Var::PlanName, Var::PlanCount) {
            if key.var == Var::PlanAmount {
                self.require(Var::OptionSelect.at(key.n), &PRICE_HAS_NO_CHOICE, &[&field.name]);
            }
            if key.m > 0 && !self.has_run(key.n, key.m - 1) {
                self.on(field, &CHOICE_NUMBER_SKIPPED, &[&key.var.at_both(key.n, key.m - 1).name()]);
            }
        }
        for (plan, _) in plans {
            self.needs(plan, Var::PlanName.at(plan.n));
            self.needs(plan, Var::PlanType.at(plan.n));
            self.needs(Var::PlanType.at(plan.n), Var::PlanAmount.at(plan.n));
            self.schedule(plan.n);
        }
    }

    fn has_run(&self, plan: u16, run: u16) -> bool {
        RUN.iter().any(|var| self.form.has(var.at_both(plan, run)))
    }

    fn schedule(&mut self, plan: u16) {
        let form = self.form;
        let plan_type = form.value(Var::PlanType.at(plan));
        let (mut runs, mut paying_runs) = (0, 0);
        while self.has_run(plan, runs) {
            let [amount, length, unit, count] = RUN.map(|var| var.at_both(plan, runs));
            // A payment in full is made at checkout, so its period means nothing.
            if plan_type != Some("F") {
                if runs > 0 || form.has(amount) {
                    self.all_or_none(&[amount, length, unit, count]);
                }
                self.period_in_range(length, unit);
            }
            paying_runs += u16::from(form.thousandths(amount) != Some(0));
            runs += 1;
        }
        let repeats = form.count(Var::PlanCount.at(plan)).is_some_and(|count| count > 1);
        match plan_type {
            _ if runs > 0 && paying_runs == 0 => self.about(Var::PlanAmount.at(plan), &PLAN_TOTAL_ZERO, &[]),
            Some("F") if runs > 1 || repeats => {
                self.about(Var::PlanType.at(plan), &PLAN_CONTRADICTS_TYPE, &["several payments"])
            }
            // A free first run only puts off the start.
            Some("E") if paying_runs > 1 => {
                self.about(Var::PlanType.at(plan), &PLAN_CONTRADICTS_TYPE, &["several runs of payments"])
            }
            _ => return,
        };
    }
}
