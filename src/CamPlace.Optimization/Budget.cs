namespace CamPlace.Optimization;

/// <summary>Limits on a run. The first one reached ends it; null is no limit, and at least one must be set.</summary>
/// <param name="Evaluations">Constellations scored that needed a new view.</param>
/// <param name="Views">Observations of a single block.</param>
public sealed record Budget(int? Evaluations = null, int? Views = null, double? Seconds = null);
