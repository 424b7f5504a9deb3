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
            demand, forecast, fcst, requirement, consumption, usage, offtake, bedarf, nachfrage, prognose, verbrauch, demande, prévision,
            besoin, consommation, demanda, pronóstico, consumo, domanda, previsione, previsioni, fabbisogno, previsão, vraag, behoefte,
            efterfrågan, prognos, behov, popyt, prognoza, zapotrzebowanie, poptávka, спрос, прогноз, 需求, 需要, dmd, etterspørsel,
            efterspørgsel, kysyntä, ennuste, kereslet, talep, cerere, dopyt, ζήτηση, попит, 수요, permintaan
            """),
        (Sense.Field, """
            setup cost, order cost, ordering cost, fixed cost, cost per order, fixed order cost, fixed ordering cost, changeover cost,
            cost per setup, cost per delivery, cost per shipment, cost per trip, fixed charge, order fee, rüstkosten, bestellkosten,
            fixkosten, coût fixe, coût de lancement, coût de commande, coût de passation, coste fijo, costo fijo, coste de pedido,
            costo de pedido, coste de preparación, costo fisso, costo di setup, custo fixo, custo de pedido, omstelkosten, bestelkosten,
            cost of ordering, fixe kosten, vaste kosten, coste por pedido, costo por pedido, costo ordine, costo di ordinazione,
            custo de setup, custo por pedido, ordersärkostnad, orderkostnad, koszt zamówienia
            """),
        (Sense.BareField, "setup cost, setup"),
        (Sense.Field, """
            holding cost, carrying cost, storage cost, inventory cost, carry cost, lagerkosten, lagerhaltungskosten, coût de stockage,
            coût de possession, coste de almacenamiento, costo de almacenamiento, coste de almacenaje, costo di stoccaggio,
            costo di mantenimento, custo de armazenagem, voorraadkosten, opslagkosten, holding rate, carrying rate, cost to hold,
            lagerkostensatz, lagerzins, taux de possession, coste de mantenimiento, costo de mantenimiento, costo di giacenza,
            custo de estoque, lagerhållningskostnad, lagerkostnad, koszt magazynowania
            """),
        (Sense.BareField, "holding cost, holding"),
        (Sense.Field, """
            unit cost, variable cost, cost per unit, stückkosten, coût unitaire, coste unitario, costo unitario, custo unitário
            """),
        (Sense.Field, """
            capacity, production capacity, order capacity, max order, maximum order, kapazität, capacité, capacidad, capacità, capacidade,
            capaciteit, kapacitet, max production, maximum production, max output, maximum output, produktionskapazität,
            capacité de production, capacidad de producción, capacità produttiva, capacidade de produção, productiecapaciteit
            """),
        (Sense.Field, """
            storage capacity, storage limit, max stock, maximum stock, max inventory, maximum inventory, stock max, stock maximum,
            warehouse capacity, shelf capacity, store capacity, stock capacity, inventory capacity, holding capacity, storage space,
            lagerkapazität, höchstbestand, maximalbestand, capacité de stockage, capacidad de almacenamiento, stock máximo,
            capacità di stoccaggio, capacidade de armazenagem, opslagcapaciteit, storage cap, max storage, maximum storage, max level,
            capacité stockage, capacité de entrepôt, capacidad de almacén, capacità magazzino, capacità di magazzino
            """),
        (Sense.BareField, "storage capacity, storage"),
        (Sense.Field, """
            safety stock, min stock, minimum stock, min inventory, minimum inventory, buffer stock, safety inventory, stock min,
            stock minimum, sicherheitsbestand, mindestbestand, stock de sécurité, stock de seguridad, stock mínimo, scorta di sicurezza,
            scorta minima, estoque de segurança, veiligheidsvoorraad, säkerhetslager, zapas bezpieczeństwa, min level, reserve stock,
            sikkerhedslager, sikkerhetslager, varmuusvarasto
            """),
        (Sense.BareField, "safety stock, safety, min cover, minimum cover"),
        (Sense.Field, """
            opening stock, initial stock, starting stock, opening inventory, initial inventory, on hand, stock on hand, current stock,
            starting inventory, beginning inventory, beginning stock, current inventory, opening balance, start stock, in stock, soh,
            anfangsbestand, lagerbestand, stock initial, stock inicial, inventario inicial, scorta iniziale, giacenza, estoque inicial,
            beginvoorraad, available stock, available inventory, beginning balance, opening qty, opening quantity, lagersaldo,
            stan magazynowy
            """),
        (Sense.BareField, "opening stock, stock, inventory, bestand, existencias, inventario, estoque, voorraad"),
        (Sense.Field, """
            closing stock, ending stock, final stock, end stock, closing inventory, ending inventory, final inventory, end inventory,
            closing balance, endbestand, schlussbestand, stock final, inventario final, scorta finale, estoque final, eindvoorraad,
            stock at end, end of horizon stock, slutlager
            """),
        (Sense.Field, """
            lead time, transit time, delivery time, lieferzeit, vorlaufzeit, wiederbeschaffungszeit, délai, délai de livraison,
            plazo de entrega, tiempo de entrega, tempo di consegna, prazo de entrega, levertijd, ledtid, shipping time, transport time,
            replenishment time, planlieferzeit, durchlaufzeit, transportzeit, leveringstid, leveranstid, toimitusaika, czas dostawy
            """),
        (Sense.BareField, "lead time, lead, transit, lt, plazo, prazo"),
        (Sense.Field, """
            inbound, in transit, receipt, scheduled receipt, on order, incoming, stock in transit, zugang, zugänge, wareneingang,
            unterwegs, réception, en transit, recepciones, en tránsito, in transito, in arrivo, recebimento, onderweg, ontvangsten,
            qty received, quantity received, received qty, received quantity, wareneingänge
            """),
        (Sense.Field, "firm orders, firm order, fixed order, committed order, firm planned order, commandes fermes, pedidos en firme"),
        (Sense.Field, """
            min order, moq, minimum order, min lot, minimum lot, min batch, minimum batch, min qty, min quantity, minimum quantity,
            min lot size, minimum lot size, min batch size, minimum batch size, min order size, minimum order size, mindestbestellmenge,
            mindestmenge, mindestlosgröße, quantité minimum, quantité minimale, commande minimum, pedido mínimo, cantidad mínima,
            lote mínimo, ordine minimo, lotto minimo, minimale afname
            """),
        (Sense.Field, """
            order multiple, pack size, case size, case pack, lot multiple, order increment, rounding value, units per case, units per pack,
            units per carton, units per box, carton size, box size, case qty, case quantity, pack qty, pack quantity, packungsgröße,
            rundungswert, verpackungseinheit, colisage, múltiplo de pedido, batch multiple, lot size multiple, rounding qty,
            rounding quantity, units/case, units/pack, inner pack, gebindegröße, vpe, unidades por caja, verpakkingseenheid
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
            facility, site, location, store, shop, retailer, outlet, branch, node, depot, warehouse, facilities, row labels, plant,
            factory, dc, distribution center, distribution centre, party, loc, whse, wh, standort, filiale, werk, lager, lagerort, markt,
            zeilenbeschriftungen, magasin, boutique, entrepôt, usine, agence, point de vente, étiquettes de lignes, tienda, almacén,
            sucursal, centro, ubicación, planta, etiquetas de fila, negozio, magazzino, punto vendita, stabilimento, sede,
            etichette di riga, loja, filial, armazém, rótulos de linha, winkel, locatie, vestiging, filiaal, magazijn, rijlabels, butik,
            sklep, magazyn, prodejna, магазин, склад, 店舗, 门店, 仓库, punto de venta, ponto de venda, niederlassung, butikk, myymälä, varasto,
            pobočka, üzlet, mağaza, magazin, κατάστημα, 매장, toko, restaurant, pharmacy, hospital, dealer
            """),
        (Sense.Customer, "customer, client, account, cust, kunde, kunden, cliente, klant, kund, klient, клиент, 客户"),
        (Sense.To, "to, destination, ship to, deliver to, sold to, dest, consignee, nach, ziel, empfänger, vers, destino, hasta, naar"),
        (Sense.From, """
            supplier, supplied by, supplied from, from, parent, source, ship from, upstream, origin, supplying, served by, sourced from,
            replenished from, replenished by, fed by, vendor, lieferant, lieferwerk, von, quelle, fournisseur, origine, proveedor, origen,
            desde, fornitore, fornecedor, origem, leverancier, van, leverantör, dostawca, dodavatel, поставщик, beliefert von,
            approvisionné par, abastecido por, suministrado por, rifornito da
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
            id, code, no, nbr, nr, num, number, key, ref, reference, cd, identifier, #, nummer, numéro, código, codice, kod, код, номер, n,
            nº, číslo, 番号
            """),
        (Sense.Name, "name, description, desc, label, title, bezeichnung, nom, libellé, désignation, nombre, nome, naam, namn, nazwa"),

        (Sense.Quantity, """
            quantity, qty, quantities, qnty, menge, anzahl, stückzahl, quantité, qté, cantidad, quantità, qta, quantidade, qtd, qtde,
            aantal, hoeveelheid, antal, antall, kvantitet, määrä, ilość, množství, mennyiség, miktar, количество, 数量, order size, počet,
            cantitate, кол-во, кількість, ποσότητα, 수량, jumlah, 販売数, 销量, items sold, item cnt, item count
            """),
        (Sense.Amount, "volume, value, amount, amt, wert, valeur, valor, valore, volumen, waarde, count, shipments"),
        (Sense.Sales, """
            sales, sold, sale, absatz, verkauf, verkauft, verkaufte, vente, vendu, vendue, venta, vendida, vendido, vendita, vendite,
            venduta, venda, verkoop, verkocht, försäljning, sprzedaż, продажи, afzet, salg, myynti, prodej, satış, sell out
            """),
        (Sense.Revenue, """
            revenue, turnover, umsatz, erlös, betrag, chiffre affaires, chiffre daffaires, montant, importe, ingresos, facturación,
            fatturato, importo, receita, omzet, bedrag
            """),
        (Sense.Price, "cost, price, fee, charge, kosten, preis, coût, prix, coste, costo, precio, prezzo, custo, preço, prijs, cena"),
        (Sense.Order, """
            order, orders, ordered, so, invoice, document, doc, transaction, auftrag, bestell, bestellt, bestellte, bestellung, beleg,
            rechnung, commande, commandée, facture, pedido, pedida, orden, factura, ordine, ordini, ordinata, encomenda, bestel,
            bestelling, besteld, zamówienie, zamówienia, objednávka, заказ, заказа, ticket, delivery note, lieferschein, delivery no,
            delivery number, delivery id, shipment no, shipment number, shipment id, receipt no, receipt number, bill no, voucher, booking,
            bon de commande, albarán, ordre, tilaus, objednávky, sipariş, rendelés, 注文, 订单, 订单号
            """),
        (Sense.Purchase, """
            po, purchase order, purchase, purchasing, asn, einkauf, offene bestellungen, achat, compra, acquisto, inkoop, inkooporder,
            supplier order, vendor order, goods in, expected deliveries, lieferantenbestellung, commande fournisseur, inköp, inköpsorder,
            indkøb, innkjøp, commandes fournisseur, ordini fornitori, ordini a fornitori, pedidos a proveedores, pedidos proveedores
            """),
        (Sense.Line, "line, line item, order item, position, ligne, línea, riga, linha, regel"),
        (Sense.Open, "open, outstanding, remaining, offen, offene, restante, pendiente"),
        (Sense.Least, "min, minimum, minimal, minimale, minimaler, mini, mindest, mínimo, mínima"),
        (Sense.Most, "max, maximum, maximal, maximale, maximaler, maxi, máximo, máxima, massimo, massima"),
        (Sense.Opening, """
            opening, initial, iniziale, inicial, ouverture, current, available, unrestricted, aktueller, verfügbarer, actuel, disponible,
            disponibile, atual, attuale, huidige
            """),
        (Sense.Closing, "closing, final, finale, terminal, clôture, cierre"),

        (Sense.Date, """
            date, dt, datetime, timestamp, datum, termin, fecha, data, dato, päivämäärä, dátum, tarih, дата, 日付, 日期, pvm, ημερομηνία, 날짜,
            tanggal
            """),
        (Sense.Period, "period, bucket, time, periode, periodo, okres, период"),
        (Sense.Time, "day, tag, jour, día, giorno, dag, dzień, день, den, päivä, gün"),
        (Sense.Time, """
            week, wk, cw, kw, woche, kalenderwoche, semaine, semana, settimana, vecka, uge, uke, viikko, tydzień, týden, неделя, hafta,
            hét, 周, 週, 주
            """),
        (Sense.Time, "month, mth, monat, mois, mes, mese, maand, månad, måned, miesiąc, měsíc, месяц, kuukausi, hónap"),
        (Sense.Time, "quarter, qtr, quartal, trimestre, kwartaal, kvartal"),
        (Sense.Time, "year, yr, fy, jahr, année, año, anno, jaar, år, rok, год, vuosi, yıl, év"),
        (Sense.Arrival, """
            arrival, arrives, eta, arriving, ankunft, arrivée, llegada, arrivo, chegada, aankomst, expected receipt, receiving
            """),
        (Sense.Due, """
            due, delivery, expected, requested, required, promised, confirmed, need, needed, req, liefer, lieferung, fällig, wunsch,
            livraison, échéance, entrega, consegna, lever, levering, leverans, dostawy
            """),
        (Sense.PastDue, """
            past due, overdue, backlog, arrears, backorder, late, rückstand, überfällig, en retard, retard, reliquat, vencido, atrasado,
            atraso, arretrato, scaduto, achterstand, achterstallig, zaległe, zaległości, restordre, restorder, försenad, in ritardo,
            em atraso, arriéré
            """),
        (Sense.Start, "start, starting, commencing, beginning, begin, wc, beginn, début, inicio, inizio"),
        (Sense.End, "end, ending, ended, we, ende, fin, fine, fim"),
        (Sense.Stamp, "created, creation, modified, updated, changed, printed, export, exported, snapshot, as of, run, erstellt"),

        (Sense.Per, "per, /, pro, je, par, por"),
        (Sense.Span, "minute, minutes, mins, minuten"),
        (Sense.Span, "hour, hr, h, stunde, stunden, std, heure, hora, ore, uur, uren"),
        (Sense.Span, """
            day, days, d, calendar days, tage, tagen, kalendertage, jours, días, giorni, dagen, dagar, dni, j, gg, tg, dage, dager, pv,
            dní, dos, doh
            """),
        (Sense.Span, "working day, workday, business day, arbeitstage, werktage, jours ouvrés, días hábiles, werkdagen"),
        (Sense.Span, """
            week, weeks, wks, w, wochen, semaines, semanas, settimane, weken, veckor, tygodnie, wos, woc, uger, uker, viikkoa, tygodni
            """),
        (Sense.Span, "month, months, mths, monate, monaten, meses, mesi, maanden"),
        (Sense.Span, "year, years, yrs, annum, jahre"),
        (Sense.PerSpan, "day, daily, täglich, diario"),
        (Sense.PerSpan, "week, weekly, wöchentlich, hebdomadaire, semanal"),
        (Sense.PerSpan, "month, monthly, monatlich, mensuel, mensual"),
        (Sense.PerSpan, "year, yearly, annual, pa, jährlich, annuel, anual"),
        (Sense.Goods, """
            pieces, unit, piece, pc, pce, ea, each, eaches, stück, stk, st, stck, unité, unidad, unidades, ud, un, und, pieza, pza, pezzi,
            pz, peça, stuk, szt, ks, kpl, u, nos, шт, 個, 件, unid, styck, adet, darab, db, buc, kom, kus, kusů
            """),
        (Sense.Goods, "cases, case, cs, carton, ctn, box, boxes, karton, kiste, kisten, colis, caisse, caja, cartoni, caixa, dozen"),
        (Sense.Goods, "pallets, pallet, pal, plt, palette, paletten, palé, palet, bancali, pallet positions, pallet spaces"),
        (Sense.Goods, "kilograms, kg, kilo, kilogram"),
        (Sense.Goods, "tonnes, t, ton, tonne, tonnen, tonelada, mt"),
        (Sense.Goods, "pounds, lb"),
        (Sense.Goods, "grams, g, gram"),
        (Sense.Goods, "gallons, gal, gallon"),
        (Sense.Goods, "barrels, barrel, bbl, fass, fässer"),
        (Sense.Goods, "drums, drum"),
        (Sense.Goods, "kegs, keg"),
        (Sense.Goods, "bottles, bottle, btl, flasche, flaschen, bouteille, botella, bottiglie, garrafa, flessen"),
        (Sense.Goods, "bags, bag, sack, säcke, saco"),
        (Sense.Goods, "crates, crate"),
        (Sense.Goods, "containers, container, teu"),
        (Sense.Goods, "dozens, doz"),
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

    /// <summary>Headers that stand for the first phrase of their line, but only with no other word beside them.</summary>
    public static readonly string[] Alone =
    [
        "count, shipped, delivered, deliveries, dispatched, issued, issues, withdrawals, actuals, doses, portions",
        "forecast, prediction, predicted",
        "past due, past, prior, earlier, before",
        "opening stock, opening, stock actual",
        "closing stock, closing",
        "safety stock, buffer",
        "year, yyyy, 年",
        "month, mm, ay, 月",
        "day, dd, business day, 日",
    ];

    /// <summary>Words that are known only beside a number, as they would mean something else in a header.</summary>
    public static readonly (Sense Sense, string Phrases)[] BesideNumbers =
    [
        (Sense.Goods, "pieces, item, items, x, einheit, einheiten"),
        (Sense.Currency, """
            currency, tl, ft, lei, r, rs, rm, rp, sfr, din, руб, р, лв, грн, afn, amd, ang, aoa, awg, azn, bam, bbd, bdt, bhd, bif, bmd,
            bnd, bob, bsd, btn, bwp, byn, bzd, cdf, crc, cve, djf, dop, dzd, ern, etb, fjd, gel, ghs, gip, gmd, gnf, gtq, gyd, hnl, hrk,
            htg, iqd, irr, jmd, jod, khr, kmf, kwd, kyd, kzt, lak, lbp, lkr, lrd, lsl, lyd, mdl, mga, mkd, mmk, mnt, mop, mru, mur, mvr,
            mwk, mzn, nad, nio, npr, omr, pab, pgk, pyg, rwf, sbd, scr, sdg, sle, srd, syp, szl, tjs, tmt, tnd, ttd, tzs, ugx, uyu, uzs,
            ves, xaf, xcd, xof, xpf, yer, zmw
            """),
    ];
}
