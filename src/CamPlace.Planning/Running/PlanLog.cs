using CamPlace.Formats.Files;
using CamPlace.Optimization;

namespace CamPlace.Planning;

/// <summary>How much a message matters, from the least.</summary>
public enum PlanLogLevel
{
    /// <summary>Each evaluation of a search, and which reader took each file.</summary>
    Debug,

    /// <summary>What belongs in a log file, but would crowd a terminal.</summary>
    Detail,

    /// <summary>The steps of a run, and what was assumed.</summary>
    Information,

    /// <summary>Something that the user should check.</summary>
    Warning,
}

/// <summary>Passes on the messages that are at least as important as <paramref name="least"/>.</summary>
internal sealed class PlanLog(Action<PlanLogLevel, string>? write, PlanLogLevel least)
{
    public bool WantsDebug => write is not null && least == PlanLogLevel.Debug;

    public void Debug(string text) => Write(PlanLogLevel.Debug, text);

    public void Detail(string text) => Write(PlanLogLevel.Detail, text);

    public void Inform(string text) => Write(PlanLogLevel.Information, text);

    public void Warn(string text) => Write(PlanLogLevel.Warning, text);

    /// <summary>Warns if a text file may have been decoded wrongly.</summary>
    public void WarnOfEncoding(string? path)
    {
        if (path is not null && InputFile.EncodingDoubt(path) is { } doubt)
            Warn(doubt);
    }

    /// <param name="prefix">Tells apart searches that run side by side.</param>
    public void Evaluated(Evaluation evaluation, string prefix = "")
    {
        if (!WantsDebug)
            return;
        string beta = evaluation.Beta?.ToString("0.###") ?? "-";
        string delta = evaluation.Delta?.ToString("0.####") ?? "-";
        string kind = evaluation.IsDraft ? "draft score" : "score";
        Debug(
            $"{prefix}evaluation {evaluation.Number}: phase {evaluation.Phase}, β {beta}, Δ {delta}, "
                + $"{kind} {evaluation.Score:0.000000}, best {evaluation.Best:0.000000}, views {evaluation.Views}"
        );
    }

    private void Write(PlanLogLevel level, string text)
    {
        if (level >= least)
            write?.Invoke(level, text);
    }
}
