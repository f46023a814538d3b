const LIGHTS = 2u;
