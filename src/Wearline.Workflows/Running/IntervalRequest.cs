namespace Wearline.Workflows;

/// <summary>A job whose answer has confidence intervals.</summary>
public abstract record IntervalRequest : Request
{
    private protected IntervalRequest()
    {
    }

    /// <summary>The level of all intervals, between 0 and 1; by default 0.95.</summary>
    public double Confidence { get; init => field = Require.OpenProbability(value, OptionId.Confidence); } = 0.95;
}
