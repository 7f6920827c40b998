namespace Wearline.Repairs;

/// <summary>The extended geometric process (Bordes and Mercier, 2013): independent gaps, of which the n-th is scaled by a^b(n).</summary>
public sealed class GeometricProcess(double a, Lifetime law, GapSequence? sequence = null) : RepairModel
{
    /// <summary>Where so many failures come near an age, a grid is too coarse or too slow.</summary>
    private const int MostConvolved = 200;

    /// <summary>Below 1 gaps shrink; above 1 they grow. Much of the literature calls 1/a the ratio.</summary>
    public double A { get; } = Require.Positive(a, "a");

    /// <summary>The law of the first gap.</summary>
    public Lifetime Law { get; } = Proper(law);

    /// <summary>The sequence b; by default n - 1.</summary>
    public GapSequence Sequence { get; } = sequence is { IsListed: true }
        ? throw new InputException("A listed sequence ends with the data, so it cannot define a process. Use a power or log sequence.")
        : sequence ?? GapSequence.Power();

    /// <summary>Whether the scales have a finite sum, so that endlessly many failures come before some finite age.</summary>
    public bool IsExplosive => A < 1
        && (Sequence.Kind == SequenceKind.Power || Sequence.Exponent > 1 || (Sequence.Exponent == 1 && Math.Log(A) < -1 - 1e-15));

    internal override ModelSpec Spec => WithLaw(
        new ModelSpec("geometric-process").With("a", A).With("sequence", Words.Of(Sequence.Kind)).With("sequence_power", Sequence.Exponent),
        Law);

    internal override string Title => $"geometric process, b = {Sequence}, with {NameOf(Law)} gaps";

    /// <inheritdoc/>
    public override ExpectedCount ExpectedFailures(double age) =>
        BestMethod(age) == CountMethod.Simulation ? SimulateFailures(age) : ConvolveFailures(age);

    /// <summary>The mean number of failures up to an age, by convolution whatever it costs.</summary>
    public ExpectedCount ConvolveFailures(double age) => Explodes(Require.NonNegative(age, "The age"))
        ? new(double.PositiveInfinity, CountMethod.Exact)
        : new(GapConvolution.Count(this, age, 0), CountMethod.Convolution);

    /// <summary>
    /// The mean number of failures up to an age that come before the first gap shorter than a cutoff. It is always finite, and rises to
    /// the whole mean as the cutoff falls to 0.
    /// </summary>
    public double FailuresBeforeShortGap(double age, double cutoff) =>
        GapConvolution.Count(this, Require.NonNegative(age, "The age"), Require.Positive(cutoff, "The cutoff"));

    /// <summary>The chance that endlessly many failures have come by an age, with the standard error of its simulation.</summary>
    public Estimate ExplosionProbability(double age, long seed = 1)
    {
        const int Paths = 4000;
        if (!Explodes(Require.NonNegative(age, "The age")))
        {
            return new Estimate(0);
        }

        // The later gaps are so short, or so many, that their sum is taken at its mean.
        double[] scales = [.. Enumerable.Range(1, 1000).Select(n => Scale(n)).TakeWhile(scale => scale > 1e-4)];
        double rest = Law.Mean * (TotalScale() - scales.Sum());
        double share = Chunks.Map(Paths, path =>
        {
            var random = new RandomStream(seed, path);
            double sum = rest;
            for (int n = 0; n < scales.Length && sum <= age; n++)
            {
                sum += scales[n] * Law.Sample(random);
            }

            return sum <= age ? 1.0 : 0;
        }).Average();
        return new Estimate(share, Math.Sqrt(Math.Max(share * (1 - share), 1.0 / Paths) / Paths));
    }

    internal static GeometricProcess Read(SpecReader spec)
    {
        double ratio = spec.Number("a");
        var terms = GapSequence.Of(spec.Choice("sequence", SequenceKind.Power), spec.Number("sequence_power", 1));
        return new GeometricProcess(ratio, ReadLaw(spec), terms);
    }

    internal double Scale(double n) => Math.Pow(A, Sequence.At(n));

    internal double ScaleSum(int count) => Enumerable.Range(1, count).Sum(n => Scale(n));

    /// <summary>The sum of all scales. Far terms change slowly, and are added in ever wider blocks.</summary>
    internal double TotalScale()
    {
        if (!IsExplosive)
        {
            return double.PositiveInfinity;
        }

        (double sum, double term, double n) = (0, 1, 1);
        for (double width = 1; term * n > 1e-14 * sum && n < 1e300; n += width)
        {
            width = Math.Ceiling(n / 1000);
            term = Scale(n + ((width - 1) / 2));
            sum += width * term;
        }

        return sum;
    }

    // Convolution takes a term for every failure that may come, and a history can have many more than the mean.
    internal override CountMethod BestMethod(double age) =>
        Law is EmpiricalLaw || 2 * age > Law.Mean * ScaleSum(MostConvolved) ? CountMethod.Simulation : CountMethod.Convolution;

    // Gaps that can be arbitrarily short can explode arbitrarily soon.
    internal override bool Explodes(double age) =>
        IsExplosive && age > 0 && (Law is not EmpiricalLaw listed || age >= listed.Values[0] * TotalScale());

    internal override Lifetime GapLaw(double state) => state == 0 ? Law : new ScaledLifetime(Law, Scale(state + 1));

    internal override double Advance(double state, double gap) => state + 1;

    internal override double DrawGap(double state, double waited, Random random) =>
        waited == 0 ? Scale(state + 1) * Law.Sample(random) : base.DrawGap(state, waited, random);

    private sealed class ScaledLifetime(Lifetime law, double scale) : Lifetime
    {
        private readonly double scale = Require.Positive(scale, "The scale of a gap");

        public override double Mean => scale * law.Mean;

        protected internal override double TypicalTime => scale * law.TypicalTime;

        public override double PartialMean(double time) => scale * law.PartialMean(time / scale);

        protected override Tails TailsAt(double time) => law.Tails(time / scale);

        protected override double LogDensityAt(double time) => law.LogDensity(time / scale) - Math.Log(scale);

        protected override double QuantileAt(Tails tails) => scale * law.Quantile(tails);
    }
}
