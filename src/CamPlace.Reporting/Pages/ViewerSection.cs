using CamPlace.Core.Cameras;
using CamPlace.Reporting.Findings;
using CamPlace.Reporting.Resources;

namespace CamPlace.Reporting.Pages;

/// <summary>The 3D view: its controls, and the scripts under Viewer/ that run it.</summary>
internal sealed class ViewerSection(ReportData report)
{
    private readonly ViewerData data = new(report);

    public Html Markup() =>
        $"""
            <section id="view"><h2>3D view</h2>
            <div id="viewer">
            <div id="stage">
              <canvas aria-label="3D view of the scene with its cameras and blind spots"></canvas>
              <div id="tags"></div>
              <p id="notice">The 3D view needs JavaScript and WebGL 2. The rest of this report does not.</p>
              <button id="back" hidden></button>
            </div>
            <form id="controls" autocomplete="off">
              <h3>Cut at <output id="cut-text"></output></h3>
              <input id="cut" type="range" step="any" aria-label="Height of the cut">
              <div id="storeys">{(report.Storeys.Count > 1 ? report.Storeys : []).Select(StoreyButton)}</div>
              <label><input id="near-walls" type="checkbox" checked> Cut away near walls</label>
              <label><input id="show-blind" type="checkbox" checked> <i style="background:{Palette.Blind.Hex}"></i>
                Blind spots</label>
              <h3>Cameras</h3>
              <ul id="cameras">{report.Placement.Cameras.Select(CameraSwitch)}</ul>
              <p><i style="background:{Palette.Lost.Hex}"></i> <output id="lost"></output></p>
            </form>
            </div>
            <p class="note"><span class="on-screen">Drag to turn, scroll to zoom, right-drag to pan.
              Click a camera to look through it.</span>
              {string.Join(' ', Caveats())}</p>
            </section>
            """;

    public Html Scripts() =>
        $"""
            {data.Markup()}
            <script>/*
            {Html.Raw(Assets.Text("three/LICENSE.txt"))}*/
            {Html.Raw(Assets.Text("three/three.min.js"))}</script>
            <script type="importmap">{Html.Raw(ImportMap())}</script>
            <script type="module">import "viewer/main.js";</script>
            """;

    private static Html CameraSwitch(Camera camera) =>
        $"""
            <li><input type="checkbox" checked aria-label="{camera.Name} is on"><button type="button">{camera.Name}</button></li>
            """;

    /// <summary>Lets the viewer's modules import one another within one file, just as they are written.</summary>
    private static string ImportMap()
    {
        IEnumerable<string> imports =
            from name in Assets.Names("viewer/")
            select $"\"{name}\":\"data:text/javascript;charset=utf-8;base64,{Convert.ToBase64String(Assets.Bytes(name))}\"";
        return "{\"imports\":{" + string.Join(",\n", imports) + "}}";
    }

    private Html StoreyButton(Storey storey) => $"<button type='button'>{report.NameOf(storey)}</button>";

    private IEnumerable<string> Caveats()
    {
        yield return "Blind spots are orange.";
        if (report.Placement.Cameras.Any(camera => camera.Model.Lens.Model is not null))
        {
            yield return $"This view draws each frustum without distortion and at most {2 * ViewerData.WidestHalfAngleDeg}° "
                + "wide; the cameras' pictures show all that their lenses see.";
        }
        if (data.Mesh.Detail > 0)
        {
            yield return $"To keep this page small, the 3D view merges details under {data.Mesh.Detail * 100:0.#} cm, "
                + $"which leaves {data.Mesh.Counts.Sum():#,0} triangles.";
        }
        if (data.Voxels.Stride > 1)
            yield return $"The voxels of the 3D view are {data.Voxels.Stride} times as wide as those that were scored.";
    }
}
