namespace Wearline.Degradation;

/// <summary>
/// What stands between a unit's true wear and its reading: an error of its own, a bias that a whole survey shares, a yearly season
/// and rounding. None of these lasts, so none counts towards failure.
/// </summary>
internal sealed record PathGauge
{
    /// <summary>The standard deviation of a reading's own error at clock 0.</summary>
    public double Sd { get; init; }

    /// <summary>A second part of that error, in proportion to the clock.</summary>
    public double Growth { get; init; }

    /// <summary>The step to which levels are rounded; 0 for none.</summary>
    public double Resolution { get; init; }

    /// <summary>The standard deviation of the bias of a survey that is not among <see cref="Surveys"/>.</summary>
    public double SurveySd { get; init; }

    public SurveyDates Surveys { get; init; } = SurveyDates.None;

    public double[] SurveyBiases { get; init; } = [];

    /// <summary>The length of the season's period in the unit of time; 0 for no season.</summary>
    public double Year { get; init; }

    public double SeasonSine { get; init; }

    public double SeasonCosine { get; init; }

    public static PathGauge Read(SpecReader spec)
    {
        double Size(string name) => Require.NonNegative(spec.Number(name, 0), name);
        var surveys = new SurveyDates(spec.List<double>("surveys_from"), spec.List<double>("surveys_to"));
        double[] biases = spec.List<double>("survey_biases");
        Require.That(biases.Length == surveys.Count, biases.Length, "The number of survey_biases", "that of the surveys");
        return new PathGauge
        {
            Sd = Size("gauge_sd"),
            Growth = Size("gauge_growth"),
            Resolution = Size("resolution"),
            SurveySd = Size("survey_sd"),
            Surveys = surveys,
            SurveyBiases = biases,
            Year = Size("year"),
            SeasonSine = Require.Finite(spec.Number("season_sine", 0), "season_sine"),
            SeasonCosine = Require.Finite(spec.Number("season_cosine", 0), "season_cosine"),
        };
    }

    public ModelSpec Write(ModelSpec spec)
    {
        spec = spec
            .WithUnlessZero("gauge_sd", Sd)
            .WithUnlessZero("gauge_growth", Growth)
            .WithUnlessZero("resolution", Resolution)
            .WithUnlessZero("survey_sd", SurveySd)
            .WithUnlessZero("year", Year)
            .WithUnlessZero("season_sine", SeasonSine)
            .WithUnlessZero("season_cosine", SeasonCosine);
        return Surveys.Count == 0
            ? spec
            : spec.WithList("surveys_from", Surveys.From).WithList("surveys_to", Surveys.To).WithList("survey_biases", SurveyBiases);
    }

    /// <summary>The mean and variance of a reading's error, rounding aside, at a reading of the clock and a calendar time.</summary>
    /// <remarks>The lowest double stands for a time that is not known.</remarks>
    public (double Bias, double Variance) Error(double clock, double when)
    {
        double variance = (Sd * Sd) + (Growth * Growth * clock * clock);
        double bias = 0;
        if (Year > 0 && when > double.MinValue)
        {
            (double sine, double cosine) = double.SinCosPi(2 * when / Year);
            bias = (SeasonSine * sine) + (SeasonCosine * cosine);
        }

        int survey = Surveys.IndexOf(when);
        return survey < 0 ? (bias, variance + (SurveySd * SurveySd)) : (bias + SurveyBiases[survey], variance);
    }
}
