// VS Code's page for an extension follows no relative link, and shows only images from https: it
// strips the source of any other, a data: URI included. So a packaged page either points into a
// repository on the web, or does without.

import { existsSync } from 'node:fs';
import path from 'node:path';

/** This finds code, which is left alone, or else an inline link or image. */
const CODE_OR_LINK = /^```[^]*?^```|`[^`\n]*`|(!?)\[([^\]]*)\]\(([^)\s]+)\)/gm;

/** Checks a repository's address, and gives those under which its pages and its images are served. */
export function repositoryAt(address) {
  const refuse = (reason) => {
    throw new Error(`--repository ${reason}. Give one such as https://github.com/OWNER/NAME.`);
  };
  if (!URL.canParse(address)) refuse('is not a URL');
  const { protocol, username, password, search, hash, hostname, origin, pathname } = new URL(
    address,
  );
  if (protocol !== 'https:') refuse('must be an https URL, as VS Code shows no other image');
  if (username || password) refuse('must hold no user name or password, as it is published');
  const project = pathname.replace(/(\.git)?\/*$/, '');
  if (!/^(\/[\w.~-]+){2,}$/.test(project)) refuse('must end in an owner and a name');
  if (search || hash || /^\/[^/]+\/.+\/(-|tree|blob)(\/|$)/.test(project))
    refuse('must be the front page of a repository');
  if (hostname === 'github.com' && project.split('/').length > 3)
    refuse('must be the front page of a repository');
  const url = origin + project;
  const base = hostname.split('.').includes('gitlab') ? `${url}/-` : url;
  return { url, pages: `${base}/blob/HEAD`, images: `${base}/raw/HEAD` };
}

/**
 * Rewrites the relative links of a page, whose path is `page` within `folder`. With no repository, a
 * link becomes its text and the path of its file, and an image is dropped. `keepsImages` is for a
 * walkthrough, whose images VS Code does load from the extension's own files.
 */
export function withLiveLinks(text, { folder, page, repository, keepsImages = false }) {
  const rewritten = text.replace(CODE_OR_LINK, (whole, isImage, label, target) => {
    if (!target || /^(#|[a-z]+:)/i.test(target)) return whole;
    const [relative, anchor = ''] = target.split(/(?=#)/);
    const file = path.posix.join(path.posix.dirname(page), relative);
    if (!existsSync(path.join(folder, file)))
      throw new Error(`${page} links to ${file}, which does not exist.`);
    if (isImage && keepsImages) return whole;
    if (isImage) return repository ? `![${label}](${repository.images}/${file})` : '';
    return repository
      ? `[${label}](${repository.pages}/${file}${anchor})`
      : `${label} (\`${file}\`)`;
  });
  return rewritten.replace(/\n{4}/g, '\n\n');
}
