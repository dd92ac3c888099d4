import { useNotices } from './notices';

/** The page is granted no permissions, so it cannot use `navigator.clipboard`. */
export function copyText(text: string, what = text): void {
  const write = (event: ClipboardEvent): void => {
    event.preventDefault();
    event.clipboardData?.setData('text/plain', text);
  };
  document.addEventListener('copy', write, { once: true });
  document.execCommand('copy');
  useNotices().confirm(`Copied ${what}`);
}
