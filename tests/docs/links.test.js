import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { PACKAGE_ROOT } from "../../host-sim/project/paths";
import { PAGES, proseOf } from "./pages";

/** As GitHub makes them from the headings. */
function anchorsOf(page) {
  return [...proseOf(page).matchAll(/^#+ (.+)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );
}

/** The page's relative links and images, with their paths from the root. */
function linksOf(page) {
  const prose = proseOf(page).replace(/`[^`\n]*`/g, "");
  return [...prose.matchAll(/(?<=\]\(|\b(?:src|href)=")(?!\w+:)[^\s)"]+/g)].map(([link]) => {
    const [file, anchor] = decodeURI(link).split("#");
    return { link, anchor, path: file ? join(dirname(page), file) : page };
  });
}

test.each(PAGES)("the links and images in %s lead somewhere", (page) => {
  const broken = linksOf(page).filter(
    ({ path, anchor }) =>
      !existsSync(join(PACKAGE_ROOT, path)) ||
      (anchor && path.endsWith(".md") && !anchorsOf(path).includes(anchor)),
  );
  expect(broken.map(({ link }) => link)).toEqual([]);
});

test("another page links to each page of the manual", () => {
  const linked = PAGES.flatMap((page) => linksOf(page).filter(({ path }) => path !== page));
  const isOrphan = (page) => dirname(page) === "docs" && !linked.some(({ path }) => path === page);
  expect(PAGES.filter(isOrphan)).toEqual([]);
});
