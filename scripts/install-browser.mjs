// Finds or installs the browser, before suites that run side by side would each try to.
import { openPage } from './host/browser.mjs';

const { browser } = await openPage();
await browser.close();
