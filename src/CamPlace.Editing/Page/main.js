// Connects the parts of the editor's page.
import { connectFields } from "./fields.js";
import { connectKeys } from "./keys.js";
import { connectPanels, showMessage } from "./panels.js";
import { Plan } from "./plan.js";
import { connectSearch, watchProgress } from "./search.js";
import { Client } from "./client.js";
import { Tools } from "./tools.js";
import { connectViewer } from "./viewer.js";

/** @type {Client | null} */
let client = null;
watchProgress(() => (client ? client.waitingSince : 0));

client = await Client.open();
client.tell = showMessage;
connectPanels(client);
connectSearch(client);
connectFields(client);
connectViewer(client);
connectKeys(new Tools(new Plan(client)));

// A camera is selected from the start, so that the page shows all its parts.
const first = client.state.cameras.findIndex((camera) => camera.storey === client.view.storey);
client.selection = first < 0 ? null : { kind: null, index: first };
client.send(null);
