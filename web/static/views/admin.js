// Admin: accounts, subscriptions, checkers, ratings and imports.
import { signInPath } from "../lib/router.js";
import { isAdmin, session } from "../lib/session.js";
import { heading, page, tabs } from "../parts/layout.js";
import { deadEnd } from "../parts/states.js";
import { checkers, unknownRatings } from "./admin/checkers.js";
import { imports } from "./admin/imports.js";
import { subscriptions } from "./admin/subscriptions.js";
import { users } from "./admin/users.js";

const NAMES = { "": "Users", subscriptions: "Subscriptions", checkers: "Checkers", ratings: "Ratings", imports: "Import" };
const PARTS = { "": users, subscriptions, checkers, ratings: unknownRatings, imports };

export function adminView({ entitle, query, signal }) {
  entitle("Admin");
  if (!session.user) return deadEnd("Admin", "This page is for admins.", signInPath(), "Sign in");
  if (!isAdmin()) return deadEnd("Admin", "This page is for admins.", "/feed", "Go to the feed");
  const part = Object.keys(PARTS).find((each) => each === query.get("part")) ?? "";
  return page(heading("Admin", tabs("Parts", "part", NAMES, part)), PARTS[part](signal));
}
