using Wearline.Populations;

namespace Wearline.Workflows;

/// <summary>How many species, or failure modes in a defect log, are still unseen.</summary>
internal sealed record RichnessRequest : IntervalRequest
{
    private const double UsualNovelty = 0.01;
    private const int UsualRuns = 200;

    /// <summary>With more species than this, the sample that shows them all is out of reach, and is not worked out.</summary>
    private const double MostSpeciesToSeeAll = 1e6;

    public required TableInput File { get; init; }

    public string? Label { get; init; }

    public string? Count { get; init; }

    public string? SpeciesCount { get; init; }

    public RichnessMethod? Method { get; init; }

    public double? Theta { get; init; }

    public double[]? Further { get; init; }

    public double? Novelty { get; init; }

    public int? Runs { get; init; }

    public int Seed { get; init; } = UsualSeed;

    internal override IResult Compute(RunFiles files)
    {
        (Spectrum sample, Note[] notes) = SpectrumFile.Read(files.Open(File.Name), File.Complete(new TableOptions()), Label, Count,
            SpeciesCount);
        int[] further = Further?.Select(WholeDraws).ToArray() ?? [sample.Individuals];
        RichnessMethod method = Method ?? RichnessMethod.Likelihood;
        double novelty = Novelty ?? UsualNovelty;
        RichnessEstimate estimate = RichnessEstimate.Of(sample, method, Theta, Confidence);
        Estimate? fitPValue = RichnessEstimate.GoodnessOfFit(sample, Runs ?? UsualRuns, Seed);
        SpeciesModel model = estimate.Model;
        SpeciesModel? whole = model.Species <= MostSpeciesToSeeAll ? new SpeciesModel(Math.Ceiling(model.Species), model.Theta) : null;
        return new RichnessResult(sample, method, estimate, novelty, fitPValue, Confidence, notes)
        {
            NoveltyProbability = model.NoveltyProbability(sample.Individuals, sample.Species),
            GoodTuring = sample.GoodTuring(Confidence),
            Forecasts = [.. further.Select(draws => new NewSpecies(draws, model.ExpectedNew(draws, sample.Individuals, sample.Species)))],
            FurtherUntilNoveltyIsRare = model.DrawsUntilNoveltyIsRare(novelty, sample.Individuals, sample.Species),
            DrawsToSeeAll = whole?.DrawsToSeeAll(Confidence),
            MeanDrawsToSeeAll = whole?.MeanDrawsToSeeAll(),
            MeanDrawsToSeeRarest = whole?.MeanDrawsToSeeRarest(),
        };
    }

    private static int WholeDraws(double draws) =>
        (int)Require.That(draws >= 1 && draws == (int)draws, draws, $"Each of {OptionId.Further}", "a whole number, 1 or more");
}
