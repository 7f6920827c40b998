using System.Numerics;

namespace Wearline.Degradation;

/// <summary>
/// The likelihood of a mixed path. The fleet's columns go through each unit's Kalman filter along with its readings, which leaves a
/// least-squares problem; groups and then the fleet's terms are integrated out of that in closed form (de Jong, 1991).
/// One instance serves one thread.
/// </summary>
internal sealed class PathLikelihood
{
    private readonly PathSetting setting;
    private readonly PathColumns columns;

    /// <summary>Runs of tracks that share their ages, stresses and group, and so their filter.</summary>
    private readonly PathTrack[][] cohorts;
    private readonly double[][] clocks;
    private readonly double[] row;
    private readonly double[] levels;
    private readonly double[] rates;
    private readonly Departure[] means;

    /// <summary>For each cohort, the warped wear of its units as a share of the range, reading by reading.</summary>
    private readonly double[][] wear;

    /// <summary>The variance that rounding adds to those, on average over the cohort.</summary>
    private readonly double[][] rounding;
    private PathParameters? timed;
    private double warpedBy = double.NaN;
    private double logJacobian;
    private double oldest;

    public PathLikelihood(PathSetting setting, IEnumerable<PathTrack> tracks, PathColumns columns)
    {
        this.setting = setting;
        this.columns = columns;
        cohorts = Cohorts(tracks);
        clocks = Array.ConvertAll(cohorts, cohort => new double[cohort[0].Ages.Length]);
        wear = Array.ConvertAll(cohorts, cohort => new double[cohort[0].Ages.Length * cohort.Length]);
        rounding = Array.ConvertAll(clocks, clock => new double[clock.Length]);
        row = new double[columns.Width];
        levels = new double[columns.Width];
        rates = new double[columns.Width];
        means = new Departure[cohorts.Max(cohort => cohort.Length)];
    }

    /// <summary>The oldest age that any unit has lived, under its stresses and at its pace, at the parameters last evaluated.</summary>
    public double AgeScale => oldest * setting.LastAge;

    public PathSolution Solve(PathParameters parameters)
    {
        SetClocks(parameters);
        SetWear(parameters.WearPower);
        var solution = new PathSolution(columns, parameters);
        foreach ((int i, PathTrack[] cohort) in cohorts.Index())
        {
            Filter(i, parameters, solution.Enter(cohort[0].Groups));
        }

        solution.Close(logJacobian);
        return solution;
    }

    private static PathTrack[][] Cohorts(IEnumerable<PathTrack> tracks)
    {
        List<List<PathTrack>> runs = [];
        foreach (PathTrack track in tracks)
        {
            if (runs.Count == 0 || !runs[^1][0].SharesFilterWith(track))
            {
                runs.Add([]);
            }

            runs[^1].Add(track);
        }

        return [.. runs.Select(run => run.ToArray())];
    }

    // Most steps of a search move a variance alone, and leave the clocks as they were.
    private void SetClocks(PathParameters parameters)
    {
        if (timed is not null && (timed.Exponent, timed.Saturation) == (parameters.Exponent, parameters.Saturation)
            && timed.StressEffects.AsSpan().SequenceEqual(parameters.StressEffects))
        {
            return;
        }

        timed = parameters;
        oldest = 0;
        foreach ((int c, PathTrack[] cohort) in cohorts.Index())
        {
            cohort[0].Live(parameters.StressEffects, clocks[c]);
            oldest = Math.Max(oldest, clocks[c][^1]);
        }

        var clock = new PathClock(1, parameters.Exponent, parameters.Saturation);
        foreach (double[] own in clocks)
        {
            for (int i = 0; i < own.Length; i++)
            {
                own[i] = clock.At(own[i] / oldest).Value;
            }
        }
    }

    private void SetWear(double power)
    {
        if (power == warpedBy)
        {
            return;
        }

        warpedBy = power;
        logJacobian = 0;
        (WearWarp warp, double range) = setting.Warped(power);
        double resolution = PathTrack.OnGrid(setting.Resolution / setting.Range);
        foreach ((int c, PathTrack[] cohort) in cohorts.Index())
        {
            Array.Clear(rounding[c]);
            foreach ((int u, PathTrack track) in cohort.Index())
            {
                for (int i = 0; i < track.Wear.Length; i++)
                {
                    double slope = warp.Slope(track.Wear[i]) / range;
                    double step = resolution * slope;
                    wear[c][(i * cohort.Length) + u] = warp.Of(track.Wear[i]) / range;
                    rounding[c][i] += step * step / 12 / cohort.Length;
                    logJacobian += track.Share * Math.Log(slope);
                }
            }
        }
    }

    private void Filter(int index, PathParameters parameters, CrossProducts sums)
    {
        PathTrack[] cohort = cohorts[index];
        double[] clock = clocks[index];
        PathTrack first = cohort[0];
        PathDoubt doubt = PathDoubt.OfNew(parameters.Scatter);
        Array.Clear(levels);
        Array.Clear(rates);
        Array.Clear(means, 0, cohort.Length);
        (double count, double weight) = (0, 0);
        foreach (PathTrack track in cohort)
        {
            count += track.Share;
            weight += track.Share * track.Weight;
        }

        for (int i = 0; i < clock.Length; i++)
        {
            double h = clock[i] - (i == 0 ? 0 : clock[i - 1]);
            columns.Fill(row, clock[i], first.Seasons[i], first.Surveys[i]);
            double growing = parameters.GaugeGrowth * clock[i];
            double error = (parameters.GaugeSd * parameters.GaugeSd) + (growing * growing) + rounding[index][i]
                + (first.Surveys[i] >= 0 ? 0 : parameters.SurveySd * parameters.SurveySd);
            doubt.Advance(h, parameters.Scatter);
            (double variance, Departure gain) = doubt.Observe(lean: 0, error);
            FilterColumns(h, gain);

            (double sum, double squares) = (0, 0);
            for (int u = 0; u < cohort.Length; u++)
            {
                Departure mean = means[u].After(h);
                double innovation = wear[index][(i * cohort.Length) + u] - mean.Level;
                means[u] = mean.Plus(innovation, gain);
                double weighted = cohort[u].Share * cohort[u].Weight * innovation;
                sum += weighted;
                squares += weighted * innovation;
            }

            // The cohort counts as its mean, and the scatter about that is added by itself.
            row[columns.Count] = sum / weight;
            sums.Add(row, weight / variance);
            sums.AddScatter((squares - (sum * sum / weight)) / variance, variance, count);
        }
    }

    // Turns the row into its innovations.
    private void FilterColumns(double h, Departure gain)
    {
        for (int k = 0; k < row.Length; k += Vector<double>.Count)
        {
            var rate = new Vector<double>(rates, k);
            Vector<double> level = new Vector<double>(levels, k) + (h * rate);
            Vector<double> innovation = new Vector<double>(row, k) - level;
            (level + (gain.Level * innovation)).CopyTo(levels, k);
            (rate + (gain.Rate * innovation)).CopyTo(rates, k);
            innovation.CopyTo(row, k);
        }
    }
}
