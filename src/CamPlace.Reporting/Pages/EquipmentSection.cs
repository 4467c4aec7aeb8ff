using CamPlace.Core.Cameras;
using CamPlace.Core.Placing;
using CamPlace.Reporting.Findings;

namespace CamPlace.Reporting.Pages;

/// <summary>The cameras to buy, what they cost if they have prices, and those that are installed already.</summary>
internal sealed class EquipmentSection(Placement placement)
{
    /// <summary>A row lists the names of up to so many cameras. The mounting table has them all.</summary>
    private const int MostNames = 12;

    private readonly Equipment? priced = placement.Equipment;

    public Html Markup()
    {
        IEnumerable<Camera[]> rows =
            from camera in placement.Cameras
            let lens = camera.Model.Lens
            orderby IsInstalled(camera)
            group camera by (IsInstalled(camera), camera.Model.Name, lens.Width, lens.Height, KindOf(camera.Model)) into alike
            select alike.ToArray();
        int toBuy = placement.Cameras.Count(camera => !IsInstalled(camera));
        return $"""
            <section id="equipment"><h2>Equipment</h2>
            <div class="scrolls"><table>
            <thead><tr><th class="text">Model</th><th>Count</th><th>Pixels</th><th>Field of view</th><th class="text">Cameras</th>
              {IfPriced($"<th>Price</th><th>Cost</th>")}</tr></thead>
            <tbody>{rows.Select(Row)}
            <tr><th class="text">Total to buy</th><td><b>{toBuy}</b></td><td colspan="3"></td>
              {IfPriced($"<td></td><td><b>{Amount(priced?.Cost)}</b></td>")}</tr></tbody>
            </table></div>
            <p class="note">The field of view is measured across the image.
              {(priced is null ? "No prices were given." : "The prices are those that were given for the plan.")}
              Brackets, cables, recorders and labour are not included.</p></section>
            """;
    }

    private static string Amount(double? amount) => amount is { } known ? Equipment.AmountText(known) : "unknown";

    private static string KindOf(CameraModel model)
    {
        string lens = model.Lens.Model switch
        {
            Panorama => "panoramic ",
            { MeasuresAlongRay: true } => "fisheye ",
            _ => "",
        };
        return $"{lens}{(model.Sensor == Sensor.Depth ? "depth " : "")}camera";
    }

    /// <summary>A given camera may stand for a fixed one of its name, without being marked as fixed.</summary>
    private bool IsInstalled(Camera camera) => camera.IsFixed || placement.Site.Fixed.Any(own => own.Name == camera.Name);

    private Html IfPriced(Html cells) => priced is null ? Html.None : cells;

    private Html Row(Camera[] cameras)
    {
        CameraModel model = cameras[0].Model;
        string kind = KindOf(model);
        string name =
            model.Name == CameraModel.DefaultName ? char.ToUpperInvariant(kind[0]) + kind[1..] : $"{model.Name} ({kind})";
        string narrowest = UnitFormatter.Degrees(cameras.Min(camera => camera.Model.Lens.FieldOfView));
        string widest = UnitFormatter.Degrees(cameras.Max(camera => camera.Model.Lens.FieldOfView));
        string names = string.Join(", ", cameras.Take(MostNames).Select(camera => camera.Name));
        string more = cameras.Length > MostNames ? $" and {cameras.Length - MostNames} more" : "";

        bool isInstalled = IsInstalled(cameras[0]);
        double? price = priced?.Items.FirstOrDefault(item => item.Model == model.Name)?.Price;
        double? cost = new EquipmentItem(model.Name, cameras.Length, price).Cost;
        return $"""
            <tr><th class="text">{name}{(isInstalled ? ", already installed" : "")}</th><td>{cameras.Length}</td>
              <td>{model.Lens.Width} × {model.Lens.Height}</td>
              <td>{(narrowest == widest ? widest : $"{narrowest} to {widest}")}</td><td class="text">{names}{more}</td>
              {IfPriced($"<td>{(isInstalled ? "–" : Amount(price))}</td><td>{(isInstalled ? "–" : Amount(cost))}</td>")}</tr>
            """;
    }
}
