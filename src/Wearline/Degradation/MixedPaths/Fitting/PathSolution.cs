namespace Wearline.Degradation;

/// <summary>The terms of a fleet's mean reading, and each group's offset, for wear and a clock that run from 0 to about 1.</summary>
internal sealed record PathTerms(double[] Fleet, Dictionary<string, GroupOffset>[] Groups);

/// <summary>The least-squares problem that the filters of all units leave, and the normal posterior of its terms.</summary>
internal sealed class PathSolution
{
    private readonly PathColumns columns;
    private readonly PathParameters parameters;

    /// <summary>The sums of the fleet, and of the group that is open at each depth.</summary>
    private readonly CrossProducts[] sums;
    private readonly string?[] open;
    private readonly List<ClosedGroup> closed = [];

    /// <summary>The Cholesky factor of the posterior precision, with the readings as its last row.</summary>
    private readonly double[][] factor;

    public PathSolution(PathColumns columns, PathParameters parameters)
    {
        this.columns = columns;
        this.parameters = parameters;
        open = new string?[parameters.GroupSds.Length];
        sums = [.. Enumerable.Range(0, open.Length + 1).Select(_ => new CrossProducts(columns.Count + 1, columns.Width))];
        factor = new double[columns.Count + 1][];
    }

    /// <summary>
    /// Minus the log-likelihood, without its constant. Terms with a prior are integrated out, and the others are at their best.
    /// </summary>
    public double Loss { get; private set; }

    /// <summary>Where the sums of a unit in these groups go. Units must come sorted by group.</summary>
    public CrossProducts Enter(string[] groups)
    {
        int same = 0;
        while (same < open.Length && open[same] == groups[same])
        {
            same++;
        }

        CloseGroups(same);
        groups.CopyTo(open, 0);
        return sums[^1];
    }

    /// <param name="logJacobian">Of the scale of wear.</param>
    public void Close(double logJacobian)
    {
        CloseGroups(0);
        CrossProducts all = sums[0];
        double twice = all.LogDeterminant;
        for (int i = 0; i < factor.Length; i++)
        {
            double[] line = factor[i] = new double[i + 1];
            for (int j = 0; j <= i; j++)
            {
                double left = all[i, j];
                for (int k = 0; k < j; k++)
                {
                    left -= line[k] * factor[j][k];
                }

                line[j] = j < i ? left / factor[j][j] : left;
            }

            if (i == columns.Count)
            {
                twice += line[i] >= 0 ? line[i] : double.NaN;
                break;
            }

            double prior = columns.PriorSd(i, parameters);
            line[i] = Math.Sqrt(line[i] + (1 / (prior * prior)));
            twice += double.IsFinite(prior) ? 2 * Math.Log(line[i] * prior) : 0;
        }

        Loss = (twice / 2) - logJacobian;
    }

    /// <summary>The terms at normal scores drawn from <paramref name="score"/>; their posterior means if it gives 0.</summary>
    public PathTerms Draw(Func<double> score)
    {
        double[] fleet = new double[columns.Count];
        for (int i = fleet.Length - 1; i >= 0; i--)
        {
            double left = factor[^1][i] + score();
            for (int k = i + 1; k < fleet.Length; k++)
            {
                left -= factor[k][i] * fleet[k];
            }

            fleet[i] = left / factor[i][i];
        }

        // A group was closed after those within it, so in reverse each is drawn after what holds it.
        Dictionary<string, GroupOffset>[] groups = [.. open.Select(_ => new Dictionary<string, GroupOffset>())];
        foreach (ClosedGroup group in Enumerable.Reverse(closed))
        {
            double[] terms = [.. fleet];
            for (int depth = 0; depth < group.Keys.Length - 1; depth++)
            {
                GroupOffset outer = groups[depth][group.Keys[depth]];
                terms[PathColumns.Start] += outer.Start;
                terms[PathColumns.Rate] += outer.Rate;
            }

            double rate = Conditional(group.Rate, terms, score());
            terms[PathColumns.Rate] += rate;
            groups[group.Keys.Length - 1][group.Keys[^1]] = new GroupOffset(Conditional(group.Start, terms, score()), rate);
        }

        return new PathTerms(fleet, groups);
    }

    private static double Conditional((double[] Row, double Precision) effect, double[] terms, double score)
    {
        double left = effect.Row[terms.Length];
        for (int k = 0; k < terms.Length; k++)
        {
            left -= effect.Row[k] * terms[k];
        }

        return (left / effect.Precision) + (score / Math.Sqrt(effect.Precision));
    }

    private void CloseGroups(int fromDepth)
    {
        for (int depth = open.Length - 1; depth >= fromDepth && open[depth] is not null; depth--)
        {
            CrossProducts own = sums[depth + 1];
            GroupOffset sd = parameters.GroupSds[depth];
            closed.Add(new ClosedGroup(
                [.. open.Take(depth + 1).OfType<string>()],
                own.IntegrateOut(PathColumns.Start, sd.Start),
                own.IntegrateOut(PathColumns.Rate, sd.Rate)));
            sums[depth].Absorb(own);
        }
    }

    private sealed record ClosedGroup(string[] Keys, (double[] Row, double Precision) Start, (double[] Row, double Precision) Rate);
}
