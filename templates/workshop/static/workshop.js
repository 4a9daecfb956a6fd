import "./forms.js";
import "./keys.js";
import "./net.js";
