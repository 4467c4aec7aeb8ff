namespace CamPlace.Optimization.Studies;

/// <summary>
/// Notices that the best score has stopped below the problem's ceiling because all that can be observed is observed. Many
/// new constellations then score exactly the same as the best, which hardly happens at an ordinary local optimum.
/// </summary>
internal sealed class PlateauDetector(int blocks)
{
    private const int LeastTiesPerBlock = 40;
    private const double LeastShareOfTies = 0.25;

    /// <summary>The share of the budget that must pass without a gain.</summary>
    private const double LeastProgress = 0.2;

    private int evaluations;
    private int ties;
    private double progressAtGain;

    public void Count(bool tiesWithBest)
    {
        evaluations++;
        if (tiesWithBest)
            ties++;
    }

    /// <summary>Starts counting anew, after a gain.</summary>
    public void Reset(double progress)
    {
        evaluations = 0;
        ties = 0;
        progressAtGain = progress;
    }

    public bool IsReached(double progress) =>
        ties >= LeastTiesPerBlock * blocks
        && ties >= LeastShareOfTies * evaluations
        && progress - progressAtGain >= LeastProgress;
}
