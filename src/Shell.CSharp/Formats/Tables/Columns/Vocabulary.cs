namespace Hybrid.Formats.Tables;

/// <summary>
/// Every word that headers, titles and cells are matched by. To teach one, add it to a line; case, accents, spaces and a plural's s
/// do not matter. A line starts with the name of its field or unit, and the earlier phrase wins between two columns.
/// </summary>
internal static class Vocabulary
{
    public static readonly (Sense Sense, string Phrases)[] Lines =
    [
        (Sense.Field, """
            demand, forecast, fcst, requirement, consumption, usage, offtake, bedarf, nachfrage, prognose, verbrauch, demande,
            prévision, besoin, consommation, demanda, pronóstico, consumo, domanda, previsione, previsioni, fabbisogno, previsão,
            vraag, behoefte, efterfrågan, prognos, behov, popyt, prognoza, zapotrzebowanie, poptávka, спрос, прогноз, 需求, 需要
            """),
        (Sense.Field, """
            setup cost, order cost, ordering cost, fixed cost, cost per order, fixed order cost, fixed ordering cost, changeover cost,
            cost per setup, cost per delivery, cost per shipment, cost per trip, fixed charge, order fee, rüstkosten, bestellkosten,
            fixkosten, coût fixe, coût de lancement, coût de commande, coût de passation, coste fijo, costo fijo, coste de pedido,
            costo de pedido, coste de preparación, costo fisso, costo di setup, custo fixo, custo de pedido, omstelkosten, bestelkosten
            """),
        (Sense.BareField, "setup cost, setup"),
        (Sense.Field, """
            holding cost, carrying cost, storage cost, inventory cost, carry cost, lagerkosten, lagerhaltungskosten, coût de stockage,
            coût de possession, coste de almacenamiento, costo de almacenamiento, coste de almacenaje, costo di stoccaggio,
            costo di mantenimento, custo de armazenagem, voorraadkosten, opslagkosten, holding rate, carrying rate
            """),
        (Sense.BareField, "holding cost, holding"),
        (Sense.Field, """
            unit cost, variable cost, cost per unit, stückkosten, coût unitaire, coste unitario, costo unitario, custo unitário
            """),
        (Sense.Field, """
            capacity, production capacity, order capacity, max order, maximum order, kapazität, capacité, capacidad, capacità,
            capacidade, capaciteit, kapacitet
            """),
        (Sense.Field, """
            storage capacity, storage limit, max stock, maximum stock, max inventory, maximum inventory, stock max, stock maximum,
            warehouse capacity, shelf capacity, store capacity, stock capacity, inventory capacity, holding capacity, storage space,
            lagerkapazität, höchstbestand, maximalbestand, capacité de stockage, capacidad de almacenamiento, stock máximo,
            capacità di stoccaggio, capacidade de armazenagem, opslagcapaciteit, storage cap, max storage, maximum storage
            """),
        (Sense.BareField, "storage capacity, storage"),
        (Sense.Field, """
            safety stock, min stock, minimum stock, min inventory, minimum inventory, buffer stock, safety inventory, stock min,
            stock minimum, sicherheitsbestand, mindestbestand, stock de sécurité, stock de seguridad, stock mínimo, scorta di sicurezza,
            scorta minima, estoque de segurança, veiligheidsvoorraad, säkerhetslager, zapas bezpieczeństwa
            """),
        (Sense.BareField, "safety stock, safety, min cover, minimum cover"),
        (Sense.Field, """
            opening stock, initial stock, starting stock, opening inventory, initial inventory, on hand, stock on hand, current stock,
            starting inventory, beginning inventory, beginning stock, current inventory, opening balance, start stock, in stock, soh,
            anfangsbestand, lagerbestand, stock initial, stock inicial, inventario inicial, scorta iniziale, giacenza, estoque inicial,
            beginvoorraad, available stock, available inventory
            """),
        (Sense.BareField, "opening stock, stock, inventory, bestand, existencias, inventario, estoque, voorraad"),
        (Sense.Field, """
            closing stock, ending stock, final stock, end stock, closing inventory, ending inventory, final inventory, end inventory,
            closing balance, endbestand, schlussbestand, stock final, inventario final, scorta finale, estoque final, eindvoorraad,
            stock at end, end of horizon stock
            """),
        (Sense.Field, """
            lead time, transit time, delivery time, lieferzeit, vorlaufzeit, wiederbeschaffungszeit, délai, délai de livraison,
            plazo de entrega, tiempo de entrega, tempo di consegna, prazo de entrega, levertijd, ledtid
            """),
        (Sense.BareField, "lead time, lead, transit, lt"),
        (Sense.Field, """
            inbound, in transit, receipt, scheduled receipt, on order, incoming, stock in transit, zugang, zugänge, wareneingang,
            unterwegs, réception, en transit, recepciones, en tránsito, in transito, in arrivo, recebimento, onderweg, ontvangsten
            """),
        (Sense.Field, "firm orders, firm order, fixed order, committed order, firm planned order, commandes fermes, pedidos en firme"),
        (Sense.Field, """
            min order, moq, minimum order, min lot, minimum lot, min batch, minimum batch, min qty, min quantity, minimum quantity,
            min lot size, minimum lot size, min batch size, minimum batch size, min order size, minimum order size,
            mindestbestellmenge, mindestmenge, mindestlosgröße, quantité minimum, quantité minimale, commande minimum, pedido mínimo,
            cantidad mínima, lote mínimo, ordine minimo, lotto minimo
            """),
        (Sense.Field, """
            order multiple, pack size, case size, case pack, lot multiple, order increment, rounding value, units per case,
            units per pack, units per carton, units per box, carton size, box size, case qty, case quantity,
            pack qty, pack quantity, packungsgröße, rundungswert, verpackungseinheit, colisage, múltiplo de pedido
            """),
        (Sense.BareField, "order multiple, multiple, múltiplo, pack"),
        (Sense.Field, "setup time, changeover time, rüstzeit, temps de réglage, tiempo de preparación, tempo di setup, omsteltijd"),
        (Sense.Field, "capacity use, capacity per unit, time per unit, unit time, processing time, run time, stückzeit"),
        (Sense.Field, """
            backlog cost, backorder cost, backordering cost, backlogging cost, backlog penalty, backorder penalty, late cost, late penalty
            """),
        (Sense.Field, "lost sale cost, lost sales cost, lost sale penalty, lost sales penalty, lost demand cost, cost of lost sale"),
        (Sense.Field, "below safety cost, below safety stock cost, safety stock penalty"),
        (Sense.BareField, "size, item size, unit size, space per unit, größe, taille, tamaño"),

        (Sense.Place, """
            facility, site, location, store, shop, retailer, outlet, branch, node, depot, warehouse, facilities, row labels,
            plant, factory, dc, distribution center, distribution centre, party, loc, whse, wh, standort,
            filiale, werk, lager, lagerort, markt, zeilenbeschriftungen, magasin, boutique, entrepôt, usine, agence,
            point de vente, étiquettes de lignes, tienda, almacén, sucursal, centro, ubicación, planta, etiquetas de fila,
            negozio, magazzino, punto vendita, stabilimento, sede, etichette di riga, loja, filial, armazém, rótulos de linha, winkel,
            locatie, vestiging, filiaal, magazijn, rijlabels, butik, sklep, magazyn, prodejna, магазин, склад,
            店舗, 门店, 仓库
            """),
        (Sense.Customer, "customer, client, account, cust, kunde, kunden, cliente, klant, kund, klient, клиент, 客户"),
        (Sense.To, "to, destination, ship to, deliver to, sold to, dest, consignee, nach, ziel, empfänger, vers, destino, hasta, naar"),
        (Sense.From, """
            supplier, supplied by, supplied from, from, parent, source, ship from, upstream, origin, supplying, served by, sourced from,
            replenished from, replenished by, fed by, vendor, lieferant, lieferwerk, von, quelle, fournisseur, origine, proveedor,
            origen, desde, fornitore, fornecedor, origem, leverancier, van, leverantör, dostawca, dodavatel, поставщик
            """),
        (Sense.Item, """
            sku, material, article, product, item, part, stock code, stock item, ean, gtin, upc, art, artikel, produkt, produit,
            référence article, producto, artículo, prodotto, articolo, produto, artigo, vara, towar, товар, артикул, 商品, 产品, 品目
            """),
        (Sense.KeyFigure, """
            key figure, measure, metric, field, data series, series, variable, attribute, parameter, measure names, kennzahl, werte,
            indicateur, mesure, indicador, medida, misura
            """),
        (Sense.Id, """
            id, code, no, nbr, nr, num, number, key, ref, reference, cd, identifier, #, nummer, numéro, código, codice, kod, код, номер,
            n, nº
            """),
        (Sense.Name, "name, description, desc, label, title, bezeichnung, nom, libellé, désignation, nombre, nome, naam, namn, nazwa"),

        (Sense.Quantity, """
            quantity, qty, quantities, qnty, menge, anzahl, stückzahl, quantité, qté, cantidad, quantità, qta, quantidade, qtd, qtde,
            aantal, hoeveelheid, antal, antall, kvantitet, määrä, ilość, množství, mennyiség, miktar, количество, 数量,
            order size
            """),
        (Sense.Amount, "volume, value, amount, amt, wert, valeur, valor, valore, volumen, waarde, count, shipments"),
        (Sense.Sales, """
            sales, sold, sale, absatz, verkauf, verkauft, verkaufte, vente, vendu, vendue, venta, vendida, vendido, vendita, vendite,
            venduta, venda, verkoop, verkocht, försäljning, sprzedaż, продажи
            """),
        (Sense.Revenue, """
            revenue, turnover, umsatz, erlös, betrag, chiffre d'affaires, montant, importe, ingresos, facturación, fatturato, importo,
            receita, omzet, bedrag
            """),
        (Sense.Price, "cost, price, fee, charge, kosten, preis, coût, prix, coste, costo, precio, prezzo, custo, preço, prijs, cena"),
        (Sense.Order, """
            order, orders, ordered, so, invoice, document, doc, transaction, auftrag, bestell, bestellt, bestellte, bestellung, beleg,
            rechnung, commande, commandée, facture, pedido, pedida, orden, factura, ordine, ordini, ordinata, encomenda, bestel,
            bestelling, besteld, zamówienie, zamówienia, objednávka, заказ, заказа,
            ticket, delivery note, lieferschein
            """),
        (Sense.Purchase, """
            po, purchase order, purchase, purchasing, asn, einkauf, offene bestellungen, achat, compra, acquisto, inkoop, inkooporder,
            supplier order, vendor order, goods in, expected deliveries, lieferantenbestellung, commande fournisseur
            """),
        (Sense.Line, "line, line item, order item, position, ligne, línea, riga, linha, regel"),
        (Sense.Open, "open, outstanding, remaining, offen, offene, restante, pendiente"),

        (Sense.Date, "date, dt, datetime, timestamp, datum, termin, fecha, data, dato, päivämäärä, dátum, tarih, дата, 日付, 日期"),
        (Sense.Period, "period, bucket, time, periode, periodo, okres, период"),
        (Sense.Time, "day, tag, jour, día, giorno, dag, dzień, день"),
        (Sense.Time, """
            week, wk, cw, kw, woche, kalenderwoche, semaine, semana, settimana, vecka, uge, uke, viikko, tydzień, týden, неделя
            """),
        (Sense.Time, "month, mth, monat, mois, mes, mese, maand, månad, måned, miesiąc, měsíc, месяц"),
        (Sense.Time, "quarter, qtr, quartal, trimestre, kwartaal, kvartal"),
        (Sense.Time, "year, yr, fy, jahr, année, año, anno, jaar, år, rok, год"),
        (Sense.Arrival, "arrival, arrives, eta, arriving, ankunft, arrivée, llegada, arrivo, chegada, aankomst"),
        (Sense.Due, """
            due, delivery, expected, requested, required, promised, confirmed, need, needed, req, liefer, lieferung, fällig, wunsch,
            livraison, échéance, entrega, consegna, lever, levering, leverans, dostawy
            """),
        (Sense.PastDue, """
            past due, overdue, backlog, arrears, backorder, late, rückstand, überfällig, en retard, retard, reliquat, vencido, atrasado,
            atraso, arretrato, scaduto, achterstand
            """),
        (Sense.Start, "start, starting, commencing, beginning, begin, wc, beginn, début, inicio, inizio"),
        (Sense.End, "end, ending, ended, we, ende, fin, fine, fim"),
        (Sense.Stamp, "created, creation, modified, updated, changed, printed, export, exported, snapshot, as of, run, erstellt"),

        (Sense.Per, "per, /, pro, je, par, por"),
        (Sense.Span, "minute, minutes, mins, minuten"),
        (Sense.Span, "hour, hr, h, stunde, stunden, std, heure, hora, ore, uur, uren"),
        (Sense.Span, "day, days, d, calendar days, tage, tagen, kalendertage, jours, días, giorni, dagen, dagar, dni"),
        (Sense.Span, "working day, workday, business day, arbeitstage, werktage, jours ouvrés, días hábiles, werkdagen"),
        (Sense.Span, "week, weeks, wks, w, wochen, semaines, semanas, settimane, weken, veckor, tygodnie"),
        (Sense.Span, "month, months, mths, monate, monaten, meses, mesi, maanden"),
        (Sense.Span, "year, years, yrs, annum, jahre"),
        (Sense.PerSpan, "day, daily, täglich, diario"),
        (Sense.PerSpan, "week, weekly, wöchentlich, hebdomadaire, semanal"),
        (Sense.PerSpan, "month, monthly, monatlich, mensuel, mensual"),
        (Sense.PerSpan, "year, yearly, annual, pa, jährlich, annuel, anual"),
        (Sense.Goods, """
            pieces, unit, piece, pc, pce, ea, each, eaches, stück, stk, st, stck, unité, unidad, unidades, ud, un, und, pieza, pza,
            pezzi, pz, peça, stuk, szt, ks, kpl, u, nos, шт, 個, 件
            """),
        (Sense.Goods, "cases, case, cs, carton, ctn, box, boxes, karton, kiste, kisten, colis, caisse, caja, cartoni, caixa, dozen"),
        (Sense.Goods, "pallets, pallet, pal, plt, palette, paletten, palé, palet, bancali, pallet positions, pallet spaces"),
        (Sense.Goods, "kilograms, kg, kilo, kilogram"),
        (Sense.Goods, "tonnes, t, ton, tonne, tonnen, tonelada, mt"),
        (Sense.Goods, "pounds, lb"),
        (Sense.Goods, "litres, l, litre, liter, ltr, litro"),
        (Sense.Goods, "hectolitres, hl"),
        (Sense.Goods, "cubic metres, m3, m³, cbm, cubic meters"),
        (Sense.Goods, "square metres, m2, m², sqm"),
        (Sense.Goods, "truckloads, truckload, trucks, ftl"),
        (Sense.Cover, "cover, coverage, supply, reichweite, couverture, cobertura"),
        (Sense.Currency, """
            currency, $, €, £, ¥, ₹, ₩, ₺, ₽, eur, usd, gbp, chf, jpy, cny, rmb, inr, cad, aud, nzd, sek, nok, dkk, isk, pln, czk, huf,
            ron, bgn, rsd, uah, rub, try, brl, mxn, ars, clp, cop, pen, zar, ngn, kes, egp, mad, aed, sar, qar, ils, sgd, hkd, twd, krw,
            thb, idr, myr, php, vnd, pkr, euro, dollar, kr, zł, kč, fr, r$, us$, a$, c$, 円, 元
            """),
        (Sense.Percent, "%, percent, percentage, pct, prozent"),
        (Sense.Scale, "thousands, 000, 1000, k, thousand, tsd, keur, teur, kusd, million, mio"),
        (Sense.UnitColumn, "uom, unit of measure, base unit, sales unit of measure, einheit, mengeneinheit, unidad de medida"),

        (Sense.Other, """
            error, accuracy, bias, variance, deviation, stdev, mape, cumulative, ytd, last, previous, prior, ly, py, history, return,
            returned, cancelled, canceled, rejected, scrap, lost, blocked, reserved, allocated, projected, utilisation, utilization,
            share, growth, change, rank, type, status, category, class, group, flag, discount, tax, margin, profit, rep, channel,
            weekday, day of week, reorder, vorjahr, storniert, retoure, wochentag
            """),
        (Sense.Filler, """
            of, sum of, the, in, total, net, gross, level, target, planned, plan, fiscal, calendar, iso, rate,
            summe von, somme de, suma de, somma di, soma de, som van, de, du, des, del, della, di, da, do, la, le, der
            """),
    ];
}
