import metadata from '../../metadata.json' with { type: 'json' };

/** The project's web address. While it is empty, nothing links to it. */
export const PROJECT_ADDRESS: string = metadata.url;
