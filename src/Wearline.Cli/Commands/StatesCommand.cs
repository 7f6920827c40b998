using Wearline.Files;
using Wearline.States;

namespace Wearline.Cli;

internal sealed class StatesCommand : Command
{
    public StatesCommand()
        : base("states", "Condition grades and competing damage mechanisms.")
    {
        Add(Fit());
        Add(Forecast());
        Add(Steps());
        Add(Damage());
        Add(Maintain());
        Add(Intrinsic());
    }

    private static GradesInput Grades(Arguments args) => new(args.Table("Inspections: a unit, a time and a grade in each row."))
    {
        Unit = args.Text("--unit", "COLUMN", "The column that names the unit."),
        Time = args.Text("--time", "COLUMN", "The column of times."),
        State = args.Text("--state", "COLUMN", "The column of grades, as numbers or words."),
        StateSets = args.List("--state-set", "CODE=A/B", "A code in the file that means 'one of these grades'.", StateSet) ?? [],
        Blanks = args.Choice<BlankGrades>("--blanks", "A blank grade says nothing (default), says 'not failed', or is an error.")
            ?? BlankGrades.Skip,
    };

    private static (string Code, string[] Members) StateSet(string text)
    {
        (string code, string members) = OptionText.Pair(text, "--state-set");
        return (code, members.Split('/', '|'));
    }

    private static GradeOutlookInput Outlook(Arguments args, string outputName) => new()
    {
        Horizon = args.Number("--horizon", "H", "How far to look ahead (default: the median gap between grades)."),
        AsOf = args.Number("--as-of", "T", "Count the horizon from this time, such as this year (default: from each unit's last grade)."),
        UnitsOut = args.Text(outputName, "UNITS.csv", "Write each unit's risk."),
    };

    private static double[]? At(Arguments args) => args.Numbers("--at", "T1,T2", "Ages at which to give the reliability.");

    private static WearlineCommand Fit() => new(
        "fit",
        "Fit the rates between grades, and forecast the units.",
        "wearline states fit grades.csv --unit pipe --time years --state grade --transitions 1-2,2-3 --horizon 10",
        args => new GradeFitRequest
        {
            Grades = Grades(args),
            Transitions = args.List("--transitions", "1-2,2-3", "The direct moves that are possible.") ?? [],
            ExactFailures = args.List("--exact-failure", "STATE", "A grade whose time of entry is known exactly.") ?? [],
            Covariates = args.List("--covariates", "A,B", "Columns that act on every rate. A@1-2 acts on one transition only.") ?? [],
            Upgrades = args.Choice<Upgrades>(
                "--upgrades",
                "An improvement that the transitions forbid is an error (default), or a repair that restarts or stops the history."),
            Ageing = args.Flag("--ageing", "Let the rates rise with time or with the stay in a grade, whichever fits better."),
            Kind = args.Text("--kind", "COLUMN", "A column that marks each row as a snapshot, a jump or an entry."),
            Failed = args.List(
                "--failed", "STATE", "The grades that count as failed (default: those with no way out, else the last).") ?? [],
            NewState = args.Text("--new-state", "STATE", "The grade of a new unit (default: the first)."),
            Outlook = Outlook(args, "--units-out"),
            Out = args.Text("--out", "MODEL.json", "Save the fitted model."),
        });

    private static WearlineCommand Forecast() => new(
        "forecast",
        "Forecast a fleet's grades, and each unit's risk, from a saved model.",
        "wearline states forecast grades.csv --model grades.json --horizon 10 --out risks.csv",
        args => new GradeForecastRequest
        {
            Grades = Grades(args),
            Model = args.RequiredText("--model", "MODEL", "A saved grade chain, or its expression."),
            Outlook = Outlook(args, "--out"),
        });

    private static WearlineCommand Steps() => new(
        "steps",
        "Fit grades that move in whole steps, driven by covariates that change in time.",
        "wearline states steps valves.csv --covariates load,starts --select stepwise --out valves.json",
        args => new StepsRequest
        {
            Grades = Grades(args),
            Form = new StepOptions
            {
                States = args.List("--states", "A,B,C", "The grades from new to failed (default: the numbers, ascending).") ?? [],
                Step = args.Number("--step", "LENGTH", "The length of one step (default 1).") ?? 1,
                TimedFailures = args.Flag("--timed-failures", "A failure is recorded at the step at which it happened."),
                FromFirstGrade = args.Flag("--from-first-grade", "Start each history at its first grade, not new at time 0."),
                Covariates = args.List(
                    "--covariates", "A,B",
                    "Columns that act on every transition, each value until the next row. A@0-1 acts on one only.") ?? [],
            },
            Select = args.Choice<CovariateSearch>("--select", "Choose among the covariates by AIC (default none)."),
            AllowNegative = args.Flag("--allow-negative", "Let a covariate slow wear; by default slopes are 0 or more."),
            At = At(args),
            Out = args.Text("--out", "MODEL.json", "Save the fitted model."),
        });

    private static WearlineCommand Damage() => new(
        "damage",
        "Fit competing wear and cracking to one look at each unit, and test their independence.",
        "wearline states damage workshop.csv --at 500,1500 --out damage.json",
        args => new DamageRequest
        {
            File = args.Table("Workshop records: an age and the levels of damage, one row for each unit."),
            Columns = new DamageFileOptions
            {
                Time = args.Text("--time", "COLUMN", "The column of ages."),
                Wear = args.Text("--wear", "COLUMN", "Levels 0 none, 1 tolerable, 2 excessive, 3 failed by it."),
                Crack = args.Text("--crack", "COLUMN", "Levels 0 none, 2 cracked, 3 failed by it."),
            },
            Model = args.Choice<DamageModel>("--model", "What to fit (default: as the test of independence says)."),
            At = At(args),
            Out = args.Text("--out", "MODEL.json", "Save the fitted model."),
        });

    private static WearlineCommand Maintain() => new(
        "maintain",
        "The life of a unit when periodic inspections renew those found damaged.",
        "wearline states maintain 'staged-damage(rate_1=0.001, rate_2=0.002, rate_3=0.0005)' --period 500,1000",
        args => new MaintainRequest
        {
            Model = args.Model(),
            Periods = args.RequiredNumbers("--period", "M1,M2", "The times between inspections to compare."),
            Renew = args.List("--renew", "STATE", "For a grade chain, the grades that an inspection renews.") ?? [],
            At = At(args),
            Out = args.Text("--out", "MODEL.json", "Save the model under the first period."),
        });

    private static WearlineCommand Intrinsic() => new(
        "intrinsic",
        "Recover the wear that field maintenance hides, and predict other periods of inspection.",
        "wearline states intrinsic damage.json --period 1000 --compare 500,2000",
        args => new IntrinsicRequest
        {
            Model = args.Model(),
            Period = args.RequiredNumber("--period", "M", "The time between inspections in the field."),
            Compare = args.Numbers("--compare", "M1,M2", "Other periods to predict (default: half and double)."),
            Out = args.Text("--out", "MODEL.json", "Save the intrinsic model, under the field's period."),
        });
}
