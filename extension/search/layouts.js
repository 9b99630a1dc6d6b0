// Where search pages keep their results. Told by markup, so any country's site or instance works.

export const LAYOUTS = [
  { name: "Google", link: "#rso a[href]:has(h3)", result: ".g, [data-hveid]" },
  { name: "Bing", link: "#b_results .b_algo h2 a[href]", result: ".b_algo" },
  { name: "DuckDuckGo", link: 'a[data-testid="result-title-a"]', result: "article" },
  { name: "DuckDuckGo without scripts", link: "#links a.result__a", result: ".result__body, .result" },
  { name: "SearXNG", link: "#urls article.result h3 a[href]", result: "article" },
];
