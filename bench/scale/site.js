import { labSite } from '../support/lab.js';
import { query } from '../support/mariadb.js';

export const ELEMENTS_ON_A_PAGE = 10;
/** Above the uids of the lab site. */
const FIRST_UID = 10_000;

const SETUP = `
page = PAGE
page.10 = HMENU
page.10 {
  1 = TMENU
  1.wrap = <ul>|</ul>
  1.NO.wrapItemAndSub = <li>|</li>
  1.ACT < .1.NO
  1.ACT = 1
  2 < .1
}
page.20 = HMENU
page.20 {
  special = rootline
  1 = TMENU
  1.NO = 1
}
page.30 = CONTENT
page.30.table = tt_content
page.30.select.orderBy = sorting
page.30.select.where = {#colPos} = 0`;

/** The address of each page is this, with its number from 1. */
export const PAGE_PATH = '/page-%d';

export function uidOf(number) {
  return FIRST_UID + number;
}

/** A site in which each page has ten subpages and ten text elements, each with a link to another page. */
export async function generateSite(bench, pages) {
  const configure = (yaml) => yaml.replace('example/lab', 'typo3/fluid-styled-content');
  const site = await labSite(bench, { configure, setup: SETUP });
  await query(
    site.database,
    `INSERT INTO pages (uid, pid, sorting, doktype, tstamp, title, slug, description)
     SELECT ${FIRST_UID} + seq, IF(seq < 10, 1, ${FIRST_UID} + seq DIV 10), seq, 1, 1700000000 + seq,
       CONCAT('The title of page ', seq), CONCAT('/page-', seq), CONCAT('What search engines show of page ', seq, '.')
     FROM seq_1_to_${pages};

     INSERT INTO tt_content (uid, pid, sorting, CType, header, bodytext)
     SELECT ${FIRST_UID} + seq, ${uidOf(1)} + seq DIV ${ELEMENTS_ON_A_PAGE}, seq, 'text', CONCAT('Element ', seq),
       CONCAT('<p>Our chairs are made of <strong>oak</strong> and ash, and each is oiled twice.</p>',
         '<p>See <a href="t3://page?uid=', ${uidOf(1)} + seq * 7 MOD ${pages}, '">number ', seq, '</a> too.</p>')
     FROM seq_0_to_${pages * ELEMENTS_ON_A_PAGE - 1};

     ANALYZE TABLE pages, tt_content`,
  );
  return site;
}
