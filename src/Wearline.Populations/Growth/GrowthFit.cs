using MathNet.Numerics.LinearAlgebra;

namespace Wearline.Populations;

/// <summary>The ways to fit a growth curve to recaptures.</summary>
public enum GrowthMethod
{
    /// <summary>Least squares on the increments; the one to use without a season.</summary>
    Fabens,

    /// <summary>The same with a season; the one to use with it.</summary>
    Appeldoorn,

    /// <summary>A regression of growth rate on mean length. It understates the rate.</summary>
    GullandHolt,

    /// <summary>The asymptote at which the animals' own rates vary least. It is always above the largest animal.</summary>
    Munro,

    /// <summary>A seasonal regression on the same transformed lengths.</summary>
    SorianoPauly,
}

/// <summary>A growth curve fitted to recaptures. They say nothing of age, so no age origin is given.</summary>
public sealed class GrowthFit
{
    private GrowthFit(GrowthMethod method, Fit<GrowthCurve> fit, Recapture[] records, double? criterion)
    {
        (Method, Curve, Criterion) = (method, fit, criterion);
        SumOfSquares = GrowthEstimators.Misses(fit.Model, records).Sum(miss => miss * miss);
    }

    /// <summary>The method.</summary>
    public GrowthMethod Method { get; }

    /// <summary>The curve, from which any figure gets an interval.</summary>
    public Fit<GrowthCurve> Curve { get; }

    /// <summary>Of the errors in the increments; it compares the methods.</summary>
    public double SumOfSquares { get; }

    /// <summary>
    /// R squared for Gulland and Holt, the rates' coefficient of variation for Munro, the unexplained share for Soriano and Pauly.
    /// </summary>
    public double? Criterion { get; }

    /// <summary>For Appeldoorn's method, the F statistic of the season against none.</summary>
    public double? SeasonStatistic { get; private init; }

    /// <summary>Its p-value.</summary>
    public double? SeasonPValue { get; private init; }

    /// <summary>Fits a curve. <paramref name="asymptote"/> may be given for Munro's and Soriano and Pauly's methods.</summary>
    /// <exception cref="NotEstimableException">Growth does not level off, or the records cannot show the rate or the season.</exception>
    public static GrowthFit Of(IEnumerable<Recapture> recaptures, GrowthMethod method = GrowthMethod.Fabens, double? asymptote = null)
    {
        Recapture[] records = [.. recaptures];
        bool seasonal = method is GrowthMethod.Appeldoorn or GrowthMethod.SorianoPauly;
        Check(records, seasonal);
        if (method is GrowthMethod.Munro or GrowthMethod.SorianoPauly)
        {
            return ByProfile(records, method, asymptote);
        }

        if (asymptote is not null)
        {
            throw new InputException(
                "Only Munro's and Soriano and Pauly's methods take a known asymptote. Drop it, or choose one of them.");
        }

        return method == GrowthMethod.GullandHolt ? ByRegression(records) : ByLeastSquares(records, seasonal);
    }

    private static void Check(Recapture[] records, bool seasonal)
    {
        foreach ((int i, Recapture record) in records.Index())
        {
            Require.Positive(record.Gap, $"The time between the two measurements of record {i + 1}");
            Require.NonNegative(Math.Min(record.ReleasedLength, record.RecapturedLength), $"Each length of record {i + 1}");
        }

        if (records.Length <= (seasonal ? 4 : 2) || records.DistinctBy(record => (record.ReleasedLength, record.Gap)).Count() < 2)
        {
            throw new NotEstimableException(
                $"The asymptote and the rate need more than {(seasonal ? 4 : 2)} records, of different lengths or gaps.");
        }

        if (seasonal && !(Matrix<double>.Build.DenseOfRowArrays(records.Select(record => record.Regressors)).ConditionNumber() < 1e6))
        {
            throw new NotEstimableException(
                "The season cannot be estimated: the gaps are whole years, or there are too few distinct dates.");
        }
    }

    private static Coordinates Around(Recapture[] records, double[] values)
    {
        double rate = 1 / records.Average(record => record.Gap);
        Parameter[] parameters =
        [
            new("asymptote", Unit: records.Max(record => record.RecapturedLength)), new("rate", Unit: rate),
            new("sine", Domain.Real), new("cosine", Domain.Real),
        ];
        parameters = parameters[..values.Length];
        return new Coordinates(
            parameters.Zip(values).Aggregate(new ModelSpec("growth"), (spec, one) => spec.With(one.First.Name, one.Second)), parameters);
    }

    private static GrowthCurve Build(ModelSpec spec) => spec["sine"] is double sine
        ? GrowthCurve.FromCoefficients(spec.Number("asymptote"), spec.Number("rate"), sine, spec.Number("cosine"))
        : new GrowthCurve(spec.Number("asymptote"), spec.Number("rate"));

    private static Fit<GrowthCurve> Wrap(ParameterLaw law, Recapture[] records, params IEnumerable<Note> notes)
    {
        GrowthCurve curve = Build(law.Coordinates.SpecAt(law.Center));
        Note[] shrinks = curve.Amplitude > 1
            ? [new Note(NoteKind.Shrinks, "The amplitude is above 1, so the curve has length fall for part of the year.")]
            : [];
        return new Fit<GrowthCurve>(law, Build, new Evidence(records.Length, 2 * records.Length, null) { Notes = [.. notes, .. shrinks] });
    }

    private static (LeastSquares Solution, Fit<GrowthCurve> Fit) Solve(
        Recapture[] records, double[] start, Func<GrowthCurve, double[]> misses)
    {
        Coordinates coordinates = Around(records, start);
        LeastSquares solution = LeastSquares.Solve(point => misses(Build(coordinates.SpecAt(point))), coordinates.Origin);
        return (solution, Wrap(LeastSquaresLaw.Of(coordinates, solution), records));
    }

    private static GrowthFit ByLeastSquares(Recapture[] records, bool seasonal)
    {
        double[] Misses(GrowthCurve curve) => GrowthEstimators.Misses(curve, records);
        (LeastSquares plain, Fit<GrowthCurve> fit) = Solve(records, GrowthEstimators.Fabens(records), Misses);
        if (!seasonal)
        {
            return new GrowthFit(GrowthMethod.Fabens, fit, records, null);
        }

        (LeastSquares full, fit) = Solve(records, [fit.Model.Asymptote, fit.Model.Rate, 0, 0], Misses);
        double degrees = records.Length - 4;
        return new GrowthFit(GrowthMethod.Appeldoorn, fit, records, null)
        {
            SeasonStatistic = (plain.SumOfSquares - full.SumOfSquares) / 2 / (full.SumOfSquares / degrees),
            SeasonPValue = Math.Min(1, Math.Pow(full.SumOfSquares / plain.SumOfSquares, degrees / 2)),
        };
    }

    private static GrowthFit ByRegression(Recapture[] records)
    {
        double[] speeds = Array.ConvertAll(records, record => record.Growth / record.Gap);
        double[] lengths = Array.ConvertAll(records, record => (record.ReleasedLength + record.RecapturedLength) / 2);
        (double intercept, double slope) = MathNet.Numerics.Fit.Line(lengths, speeds);
        double[] start = slope < 0 && intercept > 0 ? [-intercept / slope, -slope] : throw GrowthEstimators.NoAsymptote();
        (LeastSquares line, Fit<GrowthCurve> fit) =
            Solve(records, start, curve => [.. speeds.Zip(lengths, (speed, length) => speed - (curve.Rate * (curve.Asymptote - length)))]);
        double mean = speeds.Average();
        return new GrowthFit(
            GrowthMethod.GullandHolt, fit, records, 1 - (line.SumOfSquares / speeds.Sum(speed => (speed - mean) * (speed - mean))));
    }

    // These have no usable curvature, so their covariance is from a bootstrap over the records.
    private static GrowthFit ByProfile(Recapture[] records, GrowthMethod method, double? asymptote)
    {
        (double[] values, double criterion, bool atLargest) =
            GrowthEstimators.Profile(records, method == GrowthMethod.SorianoPauly, asymptote);
        Coordinates all = Around(records, values);
        int known = asymptote is null ? 0 : 1;
        double[] Refit(Random random)
        {
            Recapture[] drawn = random.GetItems(records, records.Length);
            return Around(records, GrowthEstimators.Profile(drawn, method == GrowthMethod.SorianoPauly, asymptote).Values).Origin[known..];
        }
        List<Note> notes = atLargest
            ? [new Note(NoteKind.AsymptoteAtLargest, "The asymptote is pinned just above the largest animal, so that one decides it.")]
            : [];
        ParameterLaw law = ParameterLaw.Known(all.Template);
        try
        {
            law = Bootstrap.Law(new Coordinates(all.Template, [.. all.Parameters.Skip(known)]), Refit, records.Length - values.Length);
        }
        catch (NotEstimableException error)
        {
            notes.Add(new Note(NoteKind.NoInterval, error.Message));
        }

        return new GrowthFit(method, Wrap(law, records, notes), records, criterion);
    }
}
