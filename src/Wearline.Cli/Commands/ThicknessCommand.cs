using Wearline.Files;
using Wearline.Prognosis;

namespace Wearline.Cli;

internal sealed class ThicknessCommand() : WearlineCommand(
    "thickness",
    "Corrosion rates, remaining life and next inspection of each thickness location, by the customary rule and pooled by circuit.",
    "wearline thickness register.xlsx --as-of today --out due.xlsx --report thickness.html",
    args => new ThicknessRequest
    {
        File = args.Table("Thickness readings, with a row for each reading or for each location."),
        Minimum = args.NumberOrColumn("--minimum", "X", "The minimum thickness (default: a column such as tmin)."),
        Nominal = args.NumberOrColumn("--nominal", "X", "The thickness when new. Long-term rates then count from it."),
        Code = args.Choice<InspectionCode>("--code", "The practice for piping, vessels or tank shells (default api570).") ?? default,
        Class = args.Text("--class", "N or COLUMN", "The class of the piping, from 1 to 4 (default: a column of classes, or 1)."),
        LifeFraction = args.Number("--life-fraction", "F", "Inspect after this share of the remaining life (default: the code's)."),
        MaxInterval = args.Number("--max-interval", "YEARS", "The longest interval (default: the code's)."),
        Out = args.Text("--out", "FILE", "Write a row for each location, as CSV or xlsx."),
        GroupsOut = args.Text("--groups-out", "FILE", "Write a row for each circuit."),
        Readings = new ReadingsInput
        {
            ThresholdColumn = OptionText.ColumnIn(args.Written("--minimum")),
            StartLevelColumn = OptionText.ColumnIn(args.Written("--nominal")),
            Group = args.List("--group", "A,B", "The columns of the circuits, outermost first (default: one such as circuit or line)."),
            AsOf = args.AsOf(),
            Register = args.Register(),
            Status = args.Text("--status", "COLUMN", "The column that says running, failed or removed; or none."),
            Layout = args.Choice<Layout>("--layout", "A row a reading, a column a location or a row a location."),
            Unit = args.Text("--unit", "COLUMN", "The column that names the location, or several with commas."),
            Time = args.Text("--time", "COLUMN", "The column of dates or ages."),
            Value = args.Text("--value", "COLUMN", "The column of thicknesses."),
            Installed = args.Text("--installed", "COLUMN", "The column of installation dates, or none."),
            Replaced = args.Text("--replaced", "COLUMN", "The column that marks or dates renewals; inferred to find them; or none."),
            Missing = args.Number("--missing", "X", "A thickness that stands for 'not taken', such as 0."),
        },
    });
