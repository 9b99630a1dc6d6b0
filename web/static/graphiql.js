// Starts the query editor at /graphql.
const url = location.origin + location.pathname;
const fetcher = GraphiQL.createFetcher({
  url,
  subscriptionUrl: url.replace("http", "ws"),
  enableIncrementalDelivery: false,
});
const defaultQuery = "{\n  articles(first: 5) {\n    nodes { title excerpt verdict { label basis } }\n  }\n}\n";

ReactDOM.createRoot(document.getElementById("editor"))
  .render(React.createElement(GraphiQL, { fetcher, defaultQuery }));
