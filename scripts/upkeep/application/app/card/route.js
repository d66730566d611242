import { card, digests } from '../../pictures.jsx';

export const dynamic = 'force-dynamic';

export const GET = () => card();
export const POST = async () => Response.json(await digests());
