namespace Wearline.States;

/// <summary>A covariate that acts on a transition; both by position.</summary>
internal sealed record Effect(int Transition, int Covariate)
{
    public static IEnumerable<Effect> All(int transitions, int covariates) =>
        Enumerable.Range(0, covariates * transitions).Select(cell => new Effect(cell % transitions, cell / transitions));
}

/// <summary>The covariates that a fit was asked for, with their values in each row and the transitions on which they act.</summary>
internal sealed record CovariateChoice(string[] Names, double[][] Columns, Effect[] Effects)
{
    /// <summary>Each request is NAME, for every transition, or NAME@TRANSITION.</summary>
    public static CovariateChoice Of(GradeHistories data, IEnumerable<string> requests, int transitions, Func<string, int> findTransition)
    {
        OrderedDictionary<string, double[]> columns = [];
        List<Effect> effects = [];
        foreach (string request in requests)
        {
            string name = NameIn(request);
            int[] targets = name == request ? [.. Enumerable.Range(0, transitions)] : [findTransition(request[(name.Length + 1)..])];
            foreach ((string key, double[] values) in data.CovariatesNamed(name))
            {
                columns.TryAdd(key, values);
                effects.AddRange(targets.Select(target => new Effect(target, columns.IndexOf(key))));
            }
        }

        return new CovariateChoice([.. columns.Keys], [.. columns.Values], [.. effects.Distinct()]);
    }

    public static string NameIn(string request) => request.LastIndexOf('@') is var at and > 0 ? request[..at] : request;

    /// <summary>The values in a row, none of which may be blank.</summary>
    public double[] At(GradeHistories data, int row)
    {
        double[] values = Names.Length == 0 ? [] : new double[Names.Length];
        for (int j = 0; j < values.Length; j++)
        {
            values[j] = double.IsFinite(Columns[j][row])
                ? Columns[j][row]
                : throw new InputException($"{data.Where(row)}: {Names[j]} is blank. Fill it in, or leave that covariate out.");
        }

        return values;
    }
}
