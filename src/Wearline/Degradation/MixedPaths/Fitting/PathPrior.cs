namespace Wearline.Degradation;

/// <summary>
/// What is believed of a mixed path before its readings are seen. Ages and wear are shares of their ranges, so it has no units.
/// Every variance has a log-normal prior, which keeps it from ever being taken as exactly 0.
/// </summary>
internal sealed class PathPrior
{
    /// <summary>The shape of the clock has Student's tails of these degrees, so that clear data can take it far from a line.</summary>
    private const double ShapeDegrees = 4;

    /// <summary>The least gauge error, as a share of the range. It keeps exact lines, as in a made-up example, solvable.</summary>
    private const double LeastGaugeSd = 1e-5;

    /// <summary>
    /// The degrees of freedom of a unit's own scale, with which one unit in twenty scatters half as much again as its fleet.
    /// </summary>
    private const double UnitTails = 8;

    /// <summary>The fleet's curve may miss a known start by this much, which quick running-in leaves behind it.</summary>
    private const double RunningIn = 0.1;

    /// <summary>The standard deviation of a start or a rate of which nothing is known.</summary>
    private const double Unknown = 2;

    private readonly List<(double Mean, double Sd, bool HasTails)> beliefs = [];
    private readonly PathSetting setting;
    private readonly Dictionary<string, int> places = [];

    public PathPrior(PathForm form, PathSetting setting)
    {
        this.setting = setting;

        // Each line is a mean and a standard deviation, of a log unless said otherwise. They are wide, and say only that a fleet's
        // units and readings seldom scatter by more than it wears, and that its curve is more often near a line than far from one.
        if (form.Warped)
        {
            // The power of the wear less 1: between the wear itself and its log.
            Add("warp", -0.6, 0.6);
        }

        if (form.Curved)
        {
            Add("exponent", 0, 0.35, hasTails: true);
            Add("saturation", 0, 0.5, hasTails: true);
        }

        if (form.Bends)
        {
            Add("bend", form.Curved ? -2.3 : -1.5, 0.9);
        }

        Add("start", -3.5, 1.5);
        Add("rate", form.Paced ? -3.5 : -1.8, 1.2);
        Add("correlation", 0, 0.7);
        Add("volatility", -3, 1.5);
        if (form.Drifts)
        {
            Add("drift", -2.5, 1.2);
        }

        Add("gauge", -4, 2);
        Add("growth", -4.5, 1.5);
        if (setting.Surveys.Count > 0)
        {
            Add("survey", -5.5, 1.5);
        }

        if (setting.Year > 0)
        {
            Add("season", -4.5, 2);
        }

        for (int k = 0; k < setting.Stresses.Count; k++)
        {
            Add($"stress {k}", 0, 1.5);
        }

        for (int depth = 0; depth < setting.GroupColumns.Count; depth++)
        {
            Add($"group start {depth}", -3.5, 2);
            Add($"group rate {depth}", -2, 1.2);
        }
    }

    public int Dimension => beliefs.Count;

    /// <summary>Minus the log density of a point, whose coordinates are in prior standard deviations from the prior mean.</summary>
    public double Loss(double[] point)
    {
        double loss = 0;
        for (int i = 0; i < point.Length; i++)
        {
            double square = point[i] * point[i];
            loss += beliefs[i].HasTails ? (ShapeDegrees + 1) / 2 * Math.Log(1 + (square / ShapeDegrees)) : square / 2;
        }

        return loss;
    }

    /// <summary>A point with something added to each standardised effect of a stress.</summary>
    public double[] WithEffectsMoved(double[] point, double[] by)
    {
        double[] moved = [.. point];
        for (int k = 0; k < by.Length; k++)
        {
            int place = places[$"stress {k}"];
            moved[place] += by[k] / beliefs[place].Sd;
        }

        return moved;
    }

    public PathParameters At(double[] point)
    {
        double Value(string name) => places.TryGetValue(name, out int i) ? beliefs[i].Mean + (beliefs[i].Sd * point[i]) : 0;
        double Sd(string name) => places.ContainsKey(name) ? Math.Exp(Value(name)) : 0;
        return new PathParameters
        {
            Exponent = Math.Exp(Value("exponent")),
            WearPower = setting.IsSparse ? Math.Exp(Value("warp")) : 1 + Value("warp"),
            Saturation = Value("saturation"),
            StressEffects = [.. setting.Stresses.Select((_, k) => Value($"stress {k}"))],
            Scatter = new PathScatter
            {
                Start = Sd("start"),
                Rate = Sd("rate"),
                Correlation = Math.Tanh(Value("correlation")),
                Volatility = Sd("volatility"),
                RateDrift = Sd("drift"),
                Tails = UnitTails,
            },
            GaugeSd = LeastGaugeSd + Sd("gauge"),
            GaugeGrowth = Sd("growth"),
            OffsetSd = setting.KnowsStart ? RunningIn : Unknown,
            RateSd = Unknown,
            BendSd = Sd("bend"),
            SurveySd = Sd("survey"),
            SeasonSd = Sd("season"),
            GroupSds =
                [.. setting.GroupColumns.Select((_, depth) => new GroupOffset(Sd($"group start {depth}"), Sd($"group rate {depth}")))],
        };
    }

    private void Add(string name, double mean, double sd, bool hasTails = false)
    {
        places[name] = beliefs.Count;
        beliefs.Add((mean, sd, hasTails));
    }
}
