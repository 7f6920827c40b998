namespace Wearline.Populations;

/// <summary>The population at the end of a month, and the cases reported during it. Month 0 is the start.</summary>
/// <param name="Month">The month.</param>
/// <param name="Susceptible">Those who can be infected.</param>
/// <param name="Infected">Those who are.</param>
/// <param name="Immune">Those who are immune for a while.</param>
/// <param name="Dead">Those who have died, of any cause.</param>
/// <param name="Cases">The infections that ended in the month.</param>
public sealed record EpidemicMonth(int Month, double Susceptible, double Infected, double Immune, double Dead, double Cases);

/// <summary>Cholera with infection from people and, after a lag, from the environment. Rates are per month.</summary>
public sealed record CholeraModel
{
    private const int MostSteps = 1 << 14;

    /// <summary>The people at the start.</summary>
    public required double Population { get; init; }

    /// <summary>The rate of infection from the environment when the forcing is very high.</summary>
    public required double Exposure { get; init; }

    /// <summary>The forcing at which that rate is halved.</summary>
    public required double HalfSaturation { get; init; }

    /// <summary>The months by which infection follows the forcing.</summary>
    public double Lag { get; init; }

    /// <summary>The rate at which each infected person infects each susceptible one.</summary>
    public double Contagion { get; init; }

    /// <summary>The rate at which an infection ends; by default in two days.</summary>
    public double RecoveryRate { get; init; } = 15.25;

    /// <summary>The share of infections that end in death.</summary>
    public double Fatality { get; init; } = 0.08;

    /// <summary>The rate at which immunity is lost; by default in six months.</summary>
    public double ImmunityLoss { get; init; } = 0.167;

    /// <summary>Births, to the susceptible and the immune.</summary>
    public double BirthRate { get; init; }

    /// <summary>Other deaths among them.</summary>
    public double DeathRate { get; init; }

    /// <summary>The infected at the start.</summary>
    public double Infected { get; init; }

    /// <summary>The immune at the start.</summary>
    public double Immune { get; init; }

    internal ModelSpec Spec => new ModelSpec("cholera").With("population", Population).With("exposure", Exposure)
        .With("half_saturation", HalfSaturation).With("lag", Lag).With("contagion", Contagion).With("recovery_rate", RecoveryRate)
        .With("fatality", Fatality).With("immunity_loss", ImmunityLoss).With("birth_rate", BirthRate).With("death_rate", DeathRate)
        .With("infected", Infected).With("immune", Immune);

    /// <summary>Months 0 to <paramref name="months"/>, to eight digits.</summary>
    public IReadOnlyList<EpidemicMonth> Simulate(Forcing forcing, int months) => Run(forcing, months, StepsFor(forcing, months));

    internal static CholeraModel Read(ModelSpec spec)
    {
        var reader =
            new SpecReader(spec.Name == "cholera" ? spec : throw new InputException($"The model must be cholera(...); got {spec.Name}."));
        var usual = new CholeraModel
        {
            Population = reader.Number("population"),
            Exposure = reader.Number("exposure"),
            HalfSaturation = reader.Number("half_saturation"),
        };
        CholeraModel model = usual with
        {
            Lag = reader.Number("lag", 0),
            Contagion = reader.Number("contagion", 0),
            RecoveryRate = reader.Number("recovery_rate", usual.RecoveryRate),
            Fatality = reader.Number("fatality", usual.Fatality),
            ImmunityLoss = reader.Number("immunity_loss", usual.ImmunityLoss),
            BirthRate = reader.Number("birth_rate", 0),
            DeathRate = reader.Number("death_rate", 0),
            Infected = reader.Number("infected", 0),
            Immune = reader.Number("immune", 0),
        };
        reader.RefuseUnknown();
        return model;
    }

    /// <summary>
    /// The steps a month at which halving them changes no count in its eighth digit. A fit keeps them, so that its sum is smooth.
    /// </summary>
    internal int StepsFor(Forcing forcing, int months)
    {
        Require.That(months is >= 1 and <= 12_000, months, "The number of months", "from 1 to 12000");
        EpidemicMonth[] coarse = Run(forcing, months, 16);
        for (int steps = 32; steps <= MostSteps; steps *= 2)
        {
            EpidemicMonth[] fine = Run(forcing, months, steps);
            bool Close(double a, double b) => Math.Abs(a - b) <= (1e-7 * Math.Abs(b)) + (1e-15 * Population);
            if (coarse.Zip(fine)
                .All(pair => Close(pair.First.Cases, pair.Second.Cases) && Close(pair.First.Infected, pair.Second.Infected)))
            {
                return steps;
            }

            coarse = fine;
        }

        throw new ConvergenceException("The epidemic's equations", MostSteps);
    }

    // Runge and Kutta's classical method, restarted wherever the forcing has a kink.
    internal EpidemicMonth[] Run(Forcing forcing, int months, int stepsAMonth)
    {
        Check(forcing, months);
        double[] kinks = [.. forcing.Months.Select(month => month + Lag)];
        var state = new State(Population - Infected - Immune, Infected, Immune, 0, 0);
        List<EpidemicMonth> course = [new(0, state.S, state.I, state.R, 0, 0)];
        for (int month = 1; month <= months; month++)
        {
            double time = month - 1;
            foreach (double end in kinks.Where(kink => kink > month - 1 && kink < month).Append(month))
            {
                int steps = (int)Math.Ceiling((end - time) * stepsAMonth);
                for (int step = 0; step < steps; step++)
                {
                    state = Step(state, time + (step * (end - time) / steps), (end - time) / steps, forcing);
                }

                time = end;
            }

            course.Add(new EpidemicMonth(month, state.S, state.I, state.R, state.D, state.Y));
            state = state with { Y = 0 };
        }

        return [.. course];
    }

    private void Check(Forcing forcing, int months)
    {
        foreach ((string name, object value) in Spec.Arguments)
        {
            Require.NonNegative((double)value, name);
        }

        Require.Positive(HalfSaturation, "half_saturation");
        Require.Probability(Fatality, "fatality");
        Require.That(Infected + Immune <= Population, Population, "population", "at least infected plus immune");
        forcing.CheckCovers(-Lag, months - Lag);
    }

    private State Step(State x, double time, double h, Forcing forcing)
    {
        double Environment(double t)
        {
            var level = forcing.At(t - Lag);
            return Exposure * level / (HalfSaturation + level);
        }
        double middle = Environment(time + (h / 2));
        State k1 = Rates(x, Environment(time));
        State k2 = Rates(x.Plus(k1, h / 2), middle);
        State k3 = Rates(x.Plus(k2, h / 2), middle);
        return x.Plus(k1, h / 6).Plus(k2, h / 3).Plus(k3, h / 3).Plus(Rates(x.Plus(k3, h), Environment(time + h)), h / 6);
    }

    private State Rates(State x, double environment)
    {
        (double infections, double endings, double growth) =
            (x.S * ((Contagion * x.I) + environment), RecoveryRate * x.I, BirthRate - DeathRate);
        return new State(
            (growth * x.S) - infections + (ImmunityLoss * x.R),
            infections - endings,
            ((1 - Fatality) * endings) + ((growth - ImmunityLoss) * x.R),
            (Fatality * endings) + (DeathRate * (x.S + x.R)),
            endings);
    }

    private readonly record struct State(double S, double I, double R, double D, double Y)
    {
        public State Plus(State rate, double h) =>
            new(S + (h * rate.S), I + (h * rate.I), R + (h * rate.R), D + (h * rate.D), Y + (h * rate.Y));
    }
}
