using Wearline.Degradation;
using Wearline.Lifetimes;
using Wearline.Models;

namespace Wearline.Workflows;

internal enum MatchedTrend
{
    Power,
    Free,
}

/// <summary>A gamma process whose life follows a given distribution, such as an expert's.</summary>
internal sealed record MatchRequest : IntervalRequest
{
    /// <summary>A match is called poor when its share failed by the target's B1 life is off by this factor.</summary>
    private const double TailFactor = 1.5;

    private static readonly string[] PowerParameters = ["shape_rate", "exponent"];

    public required ModelInput Model { get; init; }

    public required double Threshold { get; init; }

    public double? Scale { get; init; }

    public MatchedTrend? Trend { get; init; }

    public double[]? At { get; init; }

    public string? Out { get; init; }

    internal override IResult Compute(RunFiles files)
    {
        Fit<Lifetime> target = Model.Read<Lifetime>(files, "a lifetime law", Confidence);
        if (Scale is not double scale)
        {
            throw new InputException(
                $"Give {OptionId.Scale}, the variance of the wear over its mean. A law of lives cannot tell it: every scale has a trend "
                + "that matches.");
        }

        double[]? ages = Checked.Times(At);
        bool isFree = Trend == MatchedTrend.Free;
        LifeMatch match = isFree ? LifeMatch.Free(target.Model, Threshold, scale) : LifeMatch.Power(target.Model, Threshold, scale);
        Lifetime life = match.Process.TimeToReach(Threshold);
        MatchPoint Point(double age) =>
            new(age, target.Model.Cdf(age), life.Cdf(age), LifeMatch.ExactShape(target.Model, Threshold, scale, age));
        var result = new MatchResult(target, match, life)
        {
            Parameters = isFree ? [] : PowerEstimates(target, scale),
            At = [.. (ages ?? UsualAges.Of(target.Model)).Select(Point)],
            Notes = [.. Doubts(target, life, scale)],
        };

        // The saved process keeps these notes, and the target's unit of time.
        Evidence evidence = Evidence.None with
        {
            Notes = result.Notes,
            Context = Evidence.None.Context.With("time", target.Evidence.TimeLabel),
        };
        files.Save(Out, Fit.Known(match.Process).With(evidence));
        return result;
    }

    private Dictionary<string, Estimate> PowerEstimates(Fit<Lifetime> target, double scale)
    {
        double[] Values(Lifetime law)
        {
            ModelSpec spec = LifeMatch.Power(law, Threshold, scale).Process.Describe();
            return Array.ConvertAll(PowerParameters, name => spec[name] as double? ?? 1);
        }

        return PowerParameters.Zip(target.EstimateAll(Values, _ => Domain.Positive)).ToDictionary();
    }

    private IEnumerable<Note> Doubts(Fit<Lifetime> target, Lifetime life, double scale)
    {
        yield return new Note(
            NoteKind.MatchedToLife,
            $"This process was matched to a law of lives at threshold {Words.Number(Threshold, 10)}, with an assumed scale of "
            + $"{Words.Number(scale, 10)}. Other scales match as well, and give other forecasts from a reading.");
        double early = life.Cdf(target.Model.Quantile(0.01));
        if (early is > 0.01 * TailFactor or < 0.01 / TailFactor)
        {
            yield return new Note(
                NoteKind.PoorTail,
                $"By the age at which 1 % of the target fail, {Words.Percent(early, 2)} of this process do. Try {OptionId.Trend} free.");
        }

        if (target.Law.Dimension > 0)
        {
            yield return new Note(NoteKind.KnownParameters,
                "The target was estimated, but the saved process carries none of that uncertainty.");
        }
    }
}
