package cli

import "regexp"

// sameName pairs the library's options with the flags that set them in any
// program that has such a flag.
var sameName = map[string]string{
	"Speed": "speed", "Direction": "direction", "Height": "height", "Unit": "unit", "Dates": "dates",
	"Station": "station", "Sheet": "sheet", "Diameter": "diameter", "HubHeight": "hub", "Table": "table",
	"Density": "density", "Roughness": "roughness", "Model": "model", "Shear": "shear", "Turbulence": "turbulence",
	"Coordinates": "coordinates", "Window": "window", "HubRadius": "hub-radius", "TipRadius": "tip-radius",
	"Polars": "polar", "Plane": "crs", "Spacing": "spacing",
	"Spread": "spread", "Blockage": "blockage", "Yaw": "yaw", "MaxYaw": "max-yaw", "Mast": "mast",
}

// FlagFor says how the user sets a library option, where that is not by a flag
// of the same name.
func (c *Command) FlagFor(option, usage string) { c.flagFor[option] = usage }

var optionPhrase = regexp.MustCompile(`\b([A-Z]\w*) option\b( \(-)?`)

// withFlags turns the library's "the Unit option" into "the Unit option (-unit)".
func (c *Command) withFlags(text string) string {
	return optionPhrase.ReplaceAllStringFunc(text, func(phrase string) string {
		match := optionPhrase.FindStringSubmatch(phrase)
		usage := c.flagFor[match[1]]
		if name := sameName[match[1]]; usage == "" && c.Lookup(name) != nil {
			usage = "-" + name
		}
		if usage == "" || match[2] != "" {
			return phrase
		}
		return phrase + " (" + usage + ")"
	})
}
