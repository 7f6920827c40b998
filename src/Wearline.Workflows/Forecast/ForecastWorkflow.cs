using Wearline.Degradation;
using Wearline.Prognosis;

namespace Wearline.Workflows;

/// <summary>Reads a fleet and the times that are asked about, and forecasts each unit's level then.</summary>
internal sealed class ForecastWorkflow(ForecastRequest request, RunFiles files)
{
    /// <summary>Each row costs thousands of simulated levels.</summary>
    private const int MostRows = 5_000_000;

    private readonly IReadOnlyList<double> quantiles = request.Quantiles ?? [0.05, 0.5, 0.95];
    private readonly List<Note> notes = [];

    public IResult Run()
    {
        if (quantiles.Select(LevelForecast.ColumnOf).Distinct().Count() < quantiles.Count)
        {
            throw new InputException($"{OptionId.Quantiles} gives one of them twice. Give each once.");
        }

        Fit<WearProcess> fit = request.Model.Read<WearProcess>(files, "a wear process");
        if (request.Threshold is double threshold)
        {
            FailureLevel.Check(fit.Model, threshold);
        }

        string[] stresses = ConditionColumns.Unplanned(fit.Model.Conditions, request.Model.Use);
        Readings read = request.Readings.Adjust(request.Readings.For(fit.Model).ReadAsWritten(files, request.File, stresses));
        Fleet fleet = Fleet.Prepare(read, fit, request.Threshold, request.Model.Use);
        notes.AddRange(fleet.Readings.Notes.Union(Forecaster.NotesOn(fleet)));

        (UnitReadings Unit, double Age)[] at = Times(fleet);
        if (at.Count(one => one.Age < one.Unit.Times[^1]) is var earlier and > 0)
        {
            notes.Add(new Note(
                NoteKind.BeforeReadings,
                $"For {Words.Count(earlier, "row")} the time is before the unit's last reading. Each is a forecast from the readings up "
                + "to that time, and is empty where there were none."));
        }

        LevelPoint[] points = LevelForecast.Of(fit, at, quantiles, request.AsRead);
        files.Write(request.Out, stream => LevelsFile.Write(points, quantiles, fleet.Readings.Source.CalendarUnit is not null, stream));
        return new LevelsResult(fit, fleet, points, quantiles, notes) { AsRead = request.AsRead, SavedTo = request.Out };
    }

    private (UnitReadings Unit, double Age)[] Times(Fleet fleet)
    {
        ForecastTimes times = request.At;
        if (new[] { times.Ages.Count > 0, times.Dates.Count > 0, times.File is not null }.Count(given => given) != 1)
        {
            throw new InputException($"{OptionId.At} takes ages, or dates, or a file of units and times. Give one of the three.");
        }

        if (times.File is string name)
        {
            if (!files.Exists(name))
            {
                throw new InputException($"{OptionId.At} takes ages, dates as YYYY-MM-DD, or a file; and there is no file '{name}'.");
            }

            Table table = new TableInput(name).Read(files);
            (UnitReadings, double)[] rows = LevelsFile.ReadTimes(table, fleet.Readings);
            notes.AddRange(table.Notes);
            return rows;
        }

        if (times.Dates.Count > 0 && fleet.Readings.Source.CalendarUnit is null)
        {
            throw new InputException($"The readings have ages and no dates, so {OptionId.At} needs ages.");
        }

        double count = (double)fleet.InService.Units.Count * (times.Ages.Count + times.Dates.Count);
        Require.That(count <= MostRows, count, "Units times the times asked for", $"at most {MostRows}");
        return
        [
            .. from unit in fleet.InService.Units
               from age in times.Ages.Concat(times.Dates.Select(date => LevelsFile.AgeOn(unit, date.DayNumber)))
               select (unit, age),
        ];
    }
}
