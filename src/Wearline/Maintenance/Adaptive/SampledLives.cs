namespace Wearline.Maintenance;

/// <summary>Simulated lives of new units, grouped at each age by what an inspection would read. They do not depend on the costs.</summary>
internal sealed class SampledLives
{
    /// <summary>Readings are told apart to this share of the way to failure.</summary>
    public const int BinsToFailure = 80;

    /// <summary>With gauge error a working unit can be read past its threshold.</summary>
    public const int Bins = 100;

    public SampledLives(WearPaths paths, int count, long seed)
    {
        Paths = paths;
        Ages = paths.Times[..paths.PointsFor(paths.Reach)];
        PathStart unit = paths.NewUnit(paths.Wear.Process, paths.Wear.Sudden);
        (double Failure, byte[] Bins)[] lives =
            [.. WearPaths.Many(count, index => Live(unit, seed, index)).OrderByDescending(life => life.Failure)];
        Failures = Array.ConvertAll(lives, life => life.Failure);
        byte[] Row(double age, int row) => [.. lives.TakeWhile(life => row == 0 || life.Failure > age).Select(life => life.Bins[row])];
        Read = [.. Ages.Select(Row)];
    }

    public WearPaths Paths { get; }

    public double[] Ages { get; }

    /// <summary>The age at which each fails, the longest first. So those that work at any age come first.</summary>
    public double[] Failures { get; }

    /// <summary>For each age, the bin of the reading of each unit that works then.</summary>
    public byte[][] Read { get; }

    public static int BinOf(double margin) => margin > 0 ? (int)Math.Min(margin * BinsToFailure, Bins - 1) : 0;

    public static double MarginOf(int bin) => (bin + 0.5) / BinsToFailure;

    private (double Failure, byte[] Bins) Live(PathStart unit, long seed, int index)
    {
        var random = new RandomStream(seed, index);
        Span<double> path = stackalloc double[Ages.Length];
        double failure = Paths.Draw(unit, path, random);
        byte[] bins = new byte[Ages.Length];
        for (int row = 1; row < Ages.Length && Ages[row] < failure; row++)
        {
            bins[row] = (byte)BinOf(Paths.MarginOf(unit.Outlook.Read(path[row], random), unit.Limit));
        }

        return (failure, bins);
    }
}
