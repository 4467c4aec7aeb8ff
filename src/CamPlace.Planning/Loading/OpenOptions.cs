namespace CamPlace.Planning;

/// <summary>How to open a problem.</summary>
public sealed record OpenOptions
{
    /// <summary>Changes to the config, each as <c>key.path=value</c>, such as <c>cameras.count=4</c>. The last wins.</summary>
    public IReadOnlyList<string> Settings { get; init; } = [];

    /// <summary>How many threads may work. No result depends on it.</summary>
    public int Threads
    {
        get;
        init => field = value >= 1 ? value : throw new ArgumentOutOfRangeException(nameof(value), "Give at least one thread.");
    } = Environment.ProcessorCount;

    /// <summary>Is told of steps, assumptions and warnings. It may be called on any thread.</summary>
    public Action<PlanLogLevel, string>? Log { get; init; }

    /// <summary>The least level that <see cref="Log"/> is told of.</summary>
    public PlanLogLevel LogLevel { get; init; } = PlanLogLevel.Information;
}
