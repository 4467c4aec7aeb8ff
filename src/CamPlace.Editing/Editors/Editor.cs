using CamPlace.Core;
using CamPlace.Core.Configuration;
using CamPlace.Editing.Edits;
using CamPlace.Editing.Plans;
using CamPlace.Editing.Saving;
using CamPlace.Editing.Sites;
using CamPlace.Formats.Configs;
using CamPlace.Planning;

namespace CamPlace.Editing.Editors;

/// <summary>
/// A plan that is being edited, with its history and its files. It serves one call at a time, and a call that fails leaves the
/// plan as it was. Only <see cref="Search"/> is for other threads.
/// </summary>
internal sealed class Editor : IDisposable
{
    private readonly History history;
    private readonly PlanSaver saver;
    private readonly DraftFile draftFile;
    private readonly OpenOptions quiet;
    private readonly CancellationToken shutdown;
    private EditedPlan? saved;

    /// <summary>The plan of the earlier draft, once that has been opened.</summary>
    private EditedPlan? restored;

    /// <param name="options">Its log is told of the first opening alone.</param>
    public Editor(Config config, EditorFiles files, OpenOptions options, CancellationToken shutdown)
    {
        this.shutdown = shutdown;
        quiet = options with { Log = null };
        Search = new SearchControl(shutdown);
        saver = new PlanSaver(files.OutFolder, quiet);
        draftFile = new DraftFile(files.OutFolder, config);
        Workspace = Workspace.Open(config, options, last: null, shutdown);
        history = new History(PlanLoader.Load(Workspace, files.Cameras));
        if (draftFile.Earlier is { } draft && files.Config is { } opened && Path.GetFullPath(draft) == Path.GetFullPath(opened))
            restored = Plan;
        else
            saved = Plan;
    }

    public EditedPlan Plan => history.Current;

    /// <summary>What the plan's config opens as.</summary>
    public Workspace Workspace { get; private set; }

    public SearchControl Search { get; }

    /// <summary>It grows with each change, so that a page which missed one cannot change the wrong camera or shape.</summary>
    public int Revision { get; private set; }

    public bool CanUndo => history.Peek(-1) is not null;

    public bool CanRedo => history.Peek(1) is not null;

    public bool HasUnsavedWork => !ReferenceEquals(Plan, saved);

    /// <summary>A draft of the same scene that an earlier run left, unless the plan goes on from it.</summary>
    public string? EarlierDraft => history.HasLedThrough(restored) ? null : draftFile.Earlier;

    public byte[]? Report => saver.Report;

    /// <param name="storey">The index of the storey that the page shows.</param>
    /// <param name="gesture">Edits that follow one another with the same gesture are undone together.</param>
    /// <exception cref="InputException">The command cannot be done.</exception>
    public Change Run(Command command, int storey = 0, string? gesture = null) =>
        command switch
        {
            Edit edit => Commit(edit.Apply(new(Plan, Workspace, NearestStorey(storey), Search)), gesture),
            Undo => Move(-1, "undo"),
            Redo => Move(1, "redo"),
            Save => SavePlan(),
            RestoreDraft => Restore(),
            _ => throw new ArgumentOutOfRangeException(nameof(command), command, "The editor has no such command."),
        };

    /// <summary>An edit may leave fewer storeys than the page knew of.</summary>
    public int NearestStorey(int index) => Math.Clamp(index, 0, Workspace.Storeys.Count - 1);

    /// <summary>Brings this run's draft up to date, or removes it if no work is unsaved.</summary>
    public void KeepDraft()
    {
        if (HasUnsavedWork)
            draftFile.Keep(Plan, Workspace);
        else
            draftFile.Discard();
    }

    /// <summary>
    /// Keeps the draft, in place of an earlier one that the plan goes on from. Until the plan is saved or the editor ends,
    /// undo could still leave that one as the only copy of its work.
    /// </summary>
    /// <returns>The path of the draft; null if no work is unsaved.</returns>
    public string? SettleDrafts()
    {
        KeepDraft();
        if (history.HasLedThrough(restored))
            draftFile.ReplaceEarlier();
        return draftFile.Place;
    }

    public void Dispose() => Workspace.Dispose();

    private Change Commit(Change change, string? gesture)
    {
        if (ReferenceEquals(change.Plan, Plan))
            return change;

        Workspace next;
        try
        {
            next = Open(change.Plan.Config);
        }
        catch (ConfigException refusal) when (change.Fallback(refusal) is { } fallback)
        {
            return Commit(fallback, gesture);
        }

        if (next != Workspace && Workspace.Live is { } from && next.Live is { } to)
            change = CameraTransfer.Apply(change, Plan, from, to);
        history.Add(change.Plan, gesture);
        SwitchTo(next);
        return change;
    }

    private Change Move(int steps, string verb)
    {
        if (history.Peek(steps) is not { } plan)
            return new(Plan, $"There is nothing to {verb}.");
        SwitchTo(Open(plan.Config));
        history.Move(steps);
        return new(plan);
    }

    private Change SavePlan()
    {
        string notice = saver.Save(Plan, Workspace.Require(), shutdown);
        saved = Plan;
        SettleDrafts();
        return new(Plan, notice);
    }

    private Change Restore()
    {
        string path = draftFile.Earlier ?? throw new InputException("there is no earlier draft to restore. Reload the page.");
        var file = ConfigFile.Read(path);
        var next = Workspace.Open(file.Config, quiet, Workspace, shutdown);
        history.Add(PlanLoader.Load(next, file.IsFromResult ? path : null), gesture: null);
        SwitchTo(next);
        restored = Plan;
        return new(Plan, $"Restored {path}.");
    }

    private Workspace Open(Config config) =>
        ReferenceEquals(config, Workspace.Config) ? Workspace : Workspace.Open(config, quiet, Workspace, shutdown);

    private void SwitchTo(Workspace next)
    {
        if (next != Workspace)
            Workspace.Dispose();
        Workspace = next;
        Revision++;
    }
}
